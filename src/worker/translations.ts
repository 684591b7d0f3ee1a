import { workerData } from 'node:worker_threads';
import { useTranslations } from '../core/base/l10n';
import type { WorkerData } from '../node/job-messages';

useTranslations((workerData as WorkerData).translations);
