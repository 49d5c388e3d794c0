import { startFilters } from './filters'
import { type ConfigWriter, startPicker } from './picker'
import { startRouter } from './router'
import { startSearch } from './search'
import { startTheme } from './theme'

export function startSite(writeConfigs: ConfigWriter): void {
  startTheme()
  startSearch()
  startFilters()
  startPicker(writeConfigs)
  // Last, so that after a move it finds the filters already set from the address.
  startRouter()
}
