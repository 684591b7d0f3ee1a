import type { FromNavigator, ToHost } from '../../protocol/calendar';
import type { FromGantt } from '../../protocol/gantt';

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
};

const api = acquireVsCodeApi();

export const post = (message: ToHost | FromNavigator | FromGantt): void => api.postMessage(message);

/** Survives a reload of the window. */
export const savedState = { read: (): unknown => api.getState(), write: (state: object): void => api.setState(state) };

export function onMessage<Message>(listener: (message: Message) => void): void {
  window.addEventListener('message', (event: MessageEvent<Message>) => {
    if (event.origin === window.origin) listener(event.data);
  });
}

/** What VS Code reads to fill its context menu, and hands to the command that is chosen. */
export const menuContext = (context: object): string =>
  JSON.stringify({ preventDefaultContextMenuItems: true, ...context });
