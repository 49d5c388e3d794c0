import type { Draft } from '../../project/draft'
import type { Options } from '../options'
import type { ProjectState, RootState } from './project-state'

/** What every step of the plan for one install root works from. */
export interface RootContext {
  state: ProjectState
  root: RootState
  /** The absolute path of the root's folder. */
  dir: string
  options: Options
  draft: Draft
}
