import '../shared/translations';
import '@vscode/codicons/dist/codicon.css';
import '../shared/styles/base.css';
import '../shared/styles/toolbar.css';
import '../shared/styles/form.css';
import './gantt.css';

import { batch, effect } from '@preact/signals';
import { type JSX, render } from 'preact';
import { showsNights } from '../../core/plan/axis';
import type { ToGantt } from '../../protocol/gantt';
import { setDisplay } from '../shared/display';
import { onMessage, post } from '../shared/extension';
import { Help } from '../shared/help';
import { Chart } from './chart';
import { StepDialog } from './form';
import { drawnPeriod, scrollToStep } from './geometry';
import { focusChart, listenToKeys, SHORTCUTS } from './keys';
import { drag, form, formFault, plan, receivePlan, scale, selected, showsHelp, timeOff } from './state';
import { Notices, Status, Toolbar } from './toolbar';

function App(): JSX.Element | null {
  if (!plan.value) return null;
  return (
    <>
      <Toolbar />
      <Notices />
      <Chart />
      <Status />
      {form.value && <StepDialog request={form.value} />}
      {showsHelp.value && <Help shortcuts={SHORTCUTS} onClose={() => (showsHelp.value = false)} />}
    </>
  );
}

function endDrop(): void {
  if (drag.value?.isDropped) drag.value = undefined;
}

function receive(message: ToGantt): void {
  switch (message.type) {
    case 'plan':
      return batch(() => {
        setDisplay(message.display);
        receivePlan(message.plan);
        timeOff.value = message.off ?? timeOff.value;
        endDrop();
      });
    case 'answered':
      return endDrop();
    case 'timeOff':
      timeOff.value = message.off;
      return;
    case 'select':
      selected.value = message.step;
      return scrollToStep();
    case 'form':
      // A form that is open keeps what has been typed into it.
      form.value ??= message.request;
      return;
    case 'formSaved':
      formFault.value = message.fault;
      if (message.fault !== undefined) return;
      form.value = undefined;
      setTimeout(() => {
        focusChart();
        scrollToStep();
      });
      return;
  }
}

onMessage(receive);
listenToKeys();
effect(() => {
  if (plan.peek() ?? plan.value)
    post({ type: 'look', period: drawnPeriod.value, inWholeDays: !showsNights(scale.value) });
});
render(<App />, document.getElementById('app') ?? document.body);
post({ type: 'ready' });
