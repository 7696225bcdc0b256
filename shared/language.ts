export const LANGUAGES = ['zh', 'en'] as const
export type Language = (typeof LANGUAGES)[number]

export type Bilingual = Record<Language, string>

/** A map's text: in both languages, or one string shown in both (imported tables). */
export type Text = string | Bilingual

export function localize(text: Text, language: Language): string {
  return typeof text === 'string' ? text : text[language]
}

export function languageOfLocale(locale: string | undefined): Language {
  return locale?.toLowerCase().startsWith('zh') ? 'zh' : 'en'
}
