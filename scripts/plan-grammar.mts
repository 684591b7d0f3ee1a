// syntaxes/plan.tmLanguage.json. It shares its dates, patterns and times with the grammar of appointment files.
import { AMOUNT_SOURCES } from '../src/core/plan/amounts';
import { BLOCK_KINDS } from '../src/core/plan/model';
import {
  capturing,
  DATE,
  DATED,
  including,
  ISO_TIME,
  LEADING_CODES,
  named,
  repository,
  SCOPES,
  TIME,
} from './grammar.mts';

const raw = String.raw;

export const PLAN_SCOPES = {
  block: 'storage.type.block.plan',
  name: 'entity.name.function.block.plan',
  keyword: 'keyword.other.line.plan',
  reference: 'variable.other.reference.plan',
  amount: 'constant.numeric.amount.plan',
  off: 'constant.language.off.plan',
  text: 'string.unquoted.text.plan',
  comment: 'comment.line.semicolon.plan',
};

const { number, unit } = AMOUNT_SOURCES;
const VALUE = '((?:(?! ;).)*+)';
const line = (keywords: string, value: string | Record<string, unknown>) =>
  capturing(`^ ++(${keywords})(?= |$)${VALUE}`, PLAN_SCOPES.keyword, value);

const hours = { patterns: [named(PLAN_SCOPES.off, raw`\boff\b`), named(SCOPES.time, TIME)] };
const names = {
  patterns: [named(PLAN_SCOPES.amount, raw`(?<= )${number} ?%(?= *(?:,|$))`), named(PLAN_SCOPES.reference, '[^, ]+')],
};

const patterns = [
  named(PLAN_SCOPES.comment, '(?<![^ ]);.*'),
  named(SCOPES.conflict, '^(?:[<>|]{7}(?: .*)?|={7})$'),
  capturing(raw`^ *+(\\set)(?= |$)${VALUE}`, SCOPES.code, SCOPES.value),
  capturing(`^(${BLOCK_KINDS.join('|')})(?= |$)${VALUE}`, PLAN_SCOPES.block, PLAN_SCOPES.name),
  line('after|uses|calendar', names),
  line('start|deadline', { patterns: [capturing(`(${DATE})(${ISO_TIME}|,? *+${TIME})?`, SCOPES.date, SCOPES.time)] }),
  line('lasts|work|each|delay|cost|income|usage', {
    patterns: [named(PLAN_SCOPES.amount, `-?${number}(?: ?${unit}| ?%)?|/${unit}`)],
  }),
  line('notes?|&|class|colou?r|holidays', PLAN_SCOPES.text),
  line('default', hours),
  capturing(`^ ++(${LEADING_CODES})((?>${DATED}))${VALUE}`, including('codes'), including('when'), hours),
];

export const planGrammar = {
  name: 'Project plan',
  scopeName: 'source.plan',
  fileTypes: ['plan'],
  patterns,
  repository,
};
