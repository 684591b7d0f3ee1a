import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import type { Steps } from '../../../core/base/steps';
import { lineRange } from '../../../core/edit/text-edit';
import { offersAt } from '../../../core/plan/completion';
import { figuresOf } from '../../../core/plan/figures';
import { eachInSteps } from '../../../core/plan/in-steps';
import type { BlockKind, LineSpan, PlanFile } from '../../../core/plan/model';
import { definitionOf, type Reference, referenceAt, referencesTo, rename } from '../../../core/plan/names';
import { isLate, type Schedule } from '../../../core/plan/schedule';
import { figureTexts, periodText, scheduleText, timingText } from '../../../core/plan/wording';
import { pad } from '../../../core/time/day';
import type { Clock } from '../../planner/clock';
import type { Planner } from '../../planner/planner';
import { rangeOf, workspaceEdit } from '../../workbench/ranges';
import { inSlices } from '../../workbench/slices';

const SORT_DIGITS = 6;

const SYMBOLS: Readonly<Record<BlockKind, vscode.SymbolKind>> = {
  plan: vscode.SymbolKind.Package,
  calendar: vscode.SymbolKind.Enum,
  resource: vscode.SymbolKind.Object,
  step: vscode.SymbolKind.Event,
};

/** After these, the list of names opens by itself. */
const LEADS_ON = ['after', 'uses', 'calendar', 'color'];

export function registerPlanLanguage(planner: Planner): vscode.Disposable {
  const { languages } = vscode;
  const { plans } = planner.reader;
  const nameAt = async (
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
  ): Promise<[PlanFile, Reference | undefined]> => {
    const { file } = await plans.scheduleOf(document);
    return [file, referenceAt(file, line, character)];
  };
  const locate = ({ uri }: vscode.TextDocument, place: LineSpan) =>
    new vscode.Location(uri, rangeOf(place.line, place));
  return vscode.Disposable.from(
    languages.registerCompletionItemProvider(
      'plan',
      { provideCompletionItems: async (document, at) => completionsOf((await plans.scheduleOf(document)).file, at) },
      ',',
    ),
    languages.registerDefinitionProvider('plan', {
      async provideDefinition(document, position) {
        const [file, reference] = await nameAt(document, position);
        const block = reference && definitionOf(file, reference);
        return block && locate(document, block);
      },
    }),
    languages.registerReferenceProvider('plan', {
      async provideReferences(document, position) {
        const [file, reference] = await nameAt(document, position);
        return reference && referencesTo(file, reference).map((each) => locate(document, each));
      },
    }),
    languages.registerRenameProvider('plan', {
      async prepareRename(document, position) {
        const [, reference] = await nameAt(document, position);
        if (!reference)
          throw new Refusal(t`Only the name of a step, a resource, a calendar or the plan can be renamed`);
        return rangeOf(reference.line, reference);
      },
      async provideRenameEdits(document, position, name) {
        const [file, reference] = await nameAt(document, position);
        return reference && workspaceEdit(document.uri, rename(file, reference, name));
      },
    }),
    languages.registerDocumentSymbolProvider('plan', {
      provideDocumentSymbols: async (document) => inSlices(symbolsOf(await plans.scheduleOf(document), planner.clock)),
    }),
    languages.registerInlayHintsProvider('plan', {
      onDidChangeInlayHints: planner.onDidChange,
      provideInlayHints: async (document, range) => hintsOf(await plans.scheduleOf(document), range, planner.clock),
    }),
  );
}

function completionsOf(file: PlanFile, { line, character }: vscode.Position): vscode.CompletionItem[] {
  const offers = offersAt(file, line, character);
  const isGlued = file.lines[line]?.[(offers?.start ?? 0) - 1] === ',';
  const gap = isGlued ? ' ' : '';
  return (offers?.words ?? []).map(([word, description], index) => {
    const { Keyword, Reference } = vscode.CompletionItemKind;
    const item = new vscode.CompletionItem({ label: word, description }, offers?.isKeyword ? Keyword : Reference);
    item.insertText = offers?.isKeyword ? `${word} ` : gap + word;
    item.range = offers && rangeOf(line, offers);
    item.sortText = pad(index, SORT_DIGITS);
    if (offers?.isKeyword && offers.start > 0 && LEADS_ON.includes(word))
      item.command = { command: 'editor.action.triggerSuggest', title: '' };
    return item;
  });
}

function* symbolsOf({ file, timings }: Schedule, clock: Clock): Steps<vscode.DocumentSymbol[]> {
  const symbols: vscode.DocumentSymbol[] = [];
  yield* eachInSteps(file.blocks, (block) => {
    const period = block.kind === 'step' && timings.get(block);
    const whole = new vscode.Range(block.line, 0, block.lastLine, file.lines[block.lastLine]?.length ?? 0);
    const detail = period ? periodText(period, clock) : block.kind;
    const name = block.name || block.kind;
    symbols.push(new vscode.DocumentSymbol(name, detail, SYMBOLS[block.kind], whole, rangeOf(block.line, block)));
  });
  return symbols;
}

function hintsOf(schedule: Schedule, { start, end }: vscode.Range, clock: Clock): vscode.InlayHint[] {
  const { file, timings } = schedule;
  const shown = new Set(lineRange(start.line, end.line));
  const isShown = ({ line }: LineSpan): boolean => shown.has(line);
  const hint = (place: LineSpan, text: string): vscode.InlayHint[] =>
    text ? [new vscode.InlayHint(new vscode.Position(place.line, place.end), `  ${text}`)] : [];
  const figures = figuresOf(schedule, (resource) => resource);
  return [
    ...(file.head && isShown(file.head) ? hint(file.head, scheduleText(schedule, clock)) : []),
    ...file.resources
      .filter(isShown)
      .flatMap((resource) => hint(resource, figureTexts(figures(resource), clock).join(' · '))),
    ...file.steps.filter(isShown).flatMap((step) => {
      const timing = timings.get(step);
      return hint(step, timing ? timingText(timing, isLate(timing), clock) : t`no dates`);
    }),
  ];
}
