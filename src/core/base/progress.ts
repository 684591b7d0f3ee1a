/** Is told how many of all things are done. */
export type OnProgress = (done: number, all: number) => void;
