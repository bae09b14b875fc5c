declare const VERSION: string;
/** Each file's name, with its subresource-integrity digest. */
declare const FILES: Record<string, string>;
