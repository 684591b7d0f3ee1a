import * as vscode from 'vscode';
import { useTranslations } from '../core/base/l10n';

useTranslations(vscode.l10n.bundle);
