export function all<Found extends HTMLElement = HTMLElement>(
  selector: string,
  parent: ParentNode = document,
): Found[] {
  return [...parent.querySelectorAll<Found>(selector)]
}

export function one<Found extends HTMLElement = HTMLElement>(
  selector: string,
  parent: ParentNode = document,
): Found {
  const found = parent.querySelector<Found>(selector)
  if (!found) throw new Error(`The page has no ${selector}.`)
  return found
}

export function splitWords(text = ''): string[] {
  return text.split(/\s+/).filter(Boolean)
}

/** Keeps a choice in the address, for sharing or reloading. An empty value is left out. */
export function saveInAddress(values: Record<string, string>, hash = location.hash): void {
  const url = new URL(location.href)
  for (const [name, value] of Object.entries(values)) {
    if (value) url.searchParams.set(name, value)
    else url.searchParams.delete(name)
  }
  url.hash = hash
  try {
    history.replaceState(null, '', url)
  } catch {
    // Safari limits how often this may be done, and the page works without it.
  }
}

/** Calls `read` now and after each move. `hashchange` would miss one that changes the query too. */
export function followAddress(read: () => void): void {
  addEventListener('popstate', read)
  read()
}

export function readFromAddress(name: string): string {
  return new URLSearchParams(location.search).get(name) ?? ''
}
