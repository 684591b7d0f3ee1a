// Imported first, it makes the core speak a language in which each text stands between two marks.
import { allStrings } from '../../scripts/strings.mts';
import { useTranslations } from '../../src/core/base/l10n';

export const ODD_BUNDLE = Object.fromEntries(allStrings().map((text) => [text, `⟦${text}⟧`]));
useTranslations(ODD_BUNDLE);
