const IMPOSTORS: [start: RegExp, message: string][] = [
  [/^$/, 'The file is empty.'],
  [
    /^\s*<(!doctype|html|head|body|meta|title|script|!--)/i,
    'This is a web page, not a model. Save the file from its "raw" or "download" link.',
  ],
  [/^\s*<(\?xml|Error>)/, "This is a server's XML message, not a model."],
  [
    /^version https:\/\/git-lfs/,
    'This is a Git LFS pointer, not the model that it points to. Use the "download" link.',
  ],
];

/** Names what tends to arrive in place of a model file, if these bytes are one of those things. */
export function impostorIn(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, 512));
  return IMPOSTORS.find(([pattern]) => pattern.test(start))?.[1];
}
