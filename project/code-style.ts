/** The three points of style on which a project may differ from `base`. */
export interface CodeStyle {
  semicolons: boolean
  quotes: 'single' | 'double'
  indent: number | 'tab'
}
