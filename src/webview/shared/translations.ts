import { type Translations, useTranslations } from '../../core/base/l10n';

const bundle = document.body.dataset.translations;
if (bundle) useTranslations(JSON.parse(bundle) as Translations);
