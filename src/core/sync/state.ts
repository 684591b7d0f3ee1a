import * as v from 'valibot';

const contents = v.object({
  local: v.string(),
  remote: v.string(),
  /** The day of the upload, on which it depends how far a pattern was written out as dates. */
  sentOn: v.optional(v.number()),
});

const record = v.object({
  uid: v.string(),
  url: v.string(),
  /** Missing if the server gave none, so that the next sync looks at the content. */
  etag: v.optional(v.string()),
  /** Hashes of what each side held when they last agreed. */
  synced: v.optional(contents),
  /** The same for an upload that may or may not have arrived. */
  sending: v.optional(contents),
});

/** One download: hashes of the file's text before it, and the records as they were. */
const receipt = v.object({
  marks: v.array(v.string()),
  before: v.array(v.object({ uid: v.string(), record: v.optional(record) })),
});

export const syncStateSchema = v.object({
  version: v.literal(1),
  records: v.array(record),
  receipts: v.optional(v.array(receipt)),
});

export type SyncRecord = v.InferOutput<typeof record>;
export type Receipt = v.InferOutput<typeof receipt>;
export type SyncState = v.InferOutput<typeof syncStateSchema>;
