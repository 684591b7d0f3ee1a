import * as vscode from 'vscode';
import { useTranslations } from '../core/text/l10n';

useTranslations(vscode.l10n.bundle);
