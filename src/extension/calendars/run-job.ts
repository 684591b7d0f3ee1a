import * as vscode from 'vscode';
import type { Caller, JobName, OrderOf, ResultOf } from '../../host/jobs';
import { host } from '../workbench/host';
import { type Progress, type ProgressOptions, showingProgress } from '../workbench/progress';
import type { CalendarReader } from './reader';

interface WithReader {
  readonly reader: CalendarReader;
}

export const callerFor = ({ reader }: WithReader, { report }: Progress): Caller => ({
  report,
  neighbourText: (id, name) => reader.neighbourText(vscode.Uri.parse(id), name),
});

/** Runs a job beside the extension's thread, with progress and Cancel. */
export const runJob = <Name extends JobName>(
  owner: WithReader,
  options: ProgressOptions,
  name: Name,
  order: OrderOf<Name>,
): Promise<ResultOf<Name>> =>
  showingProgress(options, (progress) => host.jobs.run(name, order, callerFor(owner, progress), progress.stop));
