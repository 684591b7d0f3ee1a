import { startWorkbench } from '../../test/support/workbench.mts';

export async function withWorkbench(options, work) {
  const workbench = await startWorkbench(options);
  try {
    await work(workbench);
  } finally {
    await workbench.stop();
  }
}
