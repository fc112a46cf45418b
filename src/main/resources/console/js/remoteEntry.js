// The Module Federation container through which Hawtio loads the tab, and lends it React and PatternFly.

let shared

export function init(scope) {
  shared = scope
}

export async function get() {
  const module = await import('./plugin.js')
  return () => module
}

/** One of Hawtio's own libraries. */
export async function borrow(name) {
  const [version] = Object.values(shared[name])
  return (await version.get())()
}
