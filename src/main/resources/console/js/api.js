import { Hawtio, React } from './libraries.js'

const REFRESH_MILLIS = 3000
const TIMEOUT_MILLIS = 30000
const changes = new EventTarget()

/** Whether this login may change anything. It only hides buttons: the server decides. */
export const Operator = React.createContext(false)

/** A path with a query of those parameters that have a value. */
export function address(path, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null)).toString()
  return query ? `${path}?${query}` : path
}

async function call(url, options) {
  const response = await fetch(`api/${url}`, options).catch(() => {
    throw new Error('The bridge does not answer. It may have been stopped.')
  })
  if (response.status === 401) {
    Hawtio.userService.logout('The session has ended')
  }
  if (!response.ok) {
    const reply = await response.json().catch(() => ({}))
    throw new Error(reply.error ?? `The bridge has answered with status ${response.status}; its log says why.`)
  }
  return response
}

/** Does something, and then has every view ask again. */
export async function act(path, parameters, body) {
  await call(address(path, parameters), { method: 'POST', body })
  changes.dispatchEvent(new Event('change'))
}

/** Keeps the answer to a query fresh: `data` is the last one, and `error` why there is no newer. */
export function useQuery(path, parameters, { once = false } = {}) {
  const url = address(path, parameters)
  const [state, setState] = React.useState({})
  const [round, askAgain] = React.useReducer(count => count + 1, 0)

  React.useEffect(() => {
    let wanted = true
    let timer
    const later = () => (timer = setTimeout(() => (document.hidden ? later() : askAgain()), REFRESH_MILLIS))
    call(url, { signal: AbortSignal.timeout(TIMEOUT_MILLIS) })
      .then(response => response.json())
      .then(
        data => wanted && setState({ url, data }),
        error => wanted && setState(old => ({ url, data: old.url === url ? old.data : undefined, error })),
      )
      .then(() => wanted && !once && later())
    changes.addEventListener('change', askAgain)
    return () => {
      wanted = false
      clearTimeout(timer)
      changes.removeEventListener('change', askAgain)
    }
  }, [url, round, once])

  return state.url === url ? { ...state, askAgain } : { askAgain }
}
