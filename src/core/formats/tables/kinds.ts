export const TABLE_FORMATS = ['csv', 'tsv', 'html', 'md'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];
