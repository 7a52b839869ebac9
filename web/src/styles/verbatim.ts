/** The attributes of a field for readings or names, which are not prose. */
export const verbatim = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: false } as const;
