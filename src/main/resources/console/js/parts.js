// What the views have in common.

import { address, useQuery } from './api.js'
import { h, PF, React, Router } from './libraries.js'
import { colour, exactly, number, when } from './words.js'

/** The address of one of the tab's views. */
export const to = (view, parameters) => address(`/bridge/${view}`, parameters)

/** Draws a query's data with the function that is its child; or that it is loading, or has failed. */
export function Loaded({ query, children: draw }) {
  const { data, error, askAgain } = query
  if (data === undefined && error) {
    const retry = h(PF.Button, { variant: 'secondary', onClick: askAgain }, 'Try again')
    return h(Empty, { title: 'This cannot be shown', status: 'danger', action: retry }, error.message)
  }
  if (data === undefined) {
    const bar = width => h(PF.Skeleton, { key: width, width, height: '2.5rem' })
    return h('div.cb-stack', { role: 'status', 'aria-label': 'Loading' }, ['100%', '85%', '70%'].map(bar))
  }
  return h(
    React.Fragment,
    error && h(PF.Alert, { variant: 'warning', isInline: true, title: `This is out of date. ${error.message}` }),
    draw(data),
  )
}

export function Empty({ title, status, action, children }) {
  return h(
    PF.EmptyState,
    { titleText: title, headingLevel: 'h2', status },
    h(PF.EmptyStateBody, children),
    action && h(PF.EmptyStateFooter, action),
  )
}

/** A list that the server gives a page at a time. Its child draws the items of one. */
export function Paged({ path, parameters, empty, children: draw }) {
  const [skip, setSkip] = React.useState(0)
  const query = useQuery(path, { ...parameters, skip })
  const emptied = skip > 0 && query.data?.items.length === 0
  React.useEffect(() => void (emptied && setSkip(0)), [emptied])

  const turn = (title, target, possible) =>
    possible && h(PF.Button, { variant: 'link', size: 'sm', onClick: () => setSkip(target) }, title)
  const pager = ({ items, size, more }) =>
    h(
      'nav.cb-pager',
      { 'aria-label': 'Pages' },
      turn('Previous', skip - size, skip > 0),
      h('span.cb-quiet', `${number(skip + 1)} to ${number(skip + items.length)}`),
      turn('Next', skip + size, more),
    )
  return h(Loaded, { query }, page =>
    page.items.length === 0 ? empty : h('div', draw(page.items), (skip > 0 || page.more) && pager(page)),
  )
}

export function Table({ label, columns, className, children }) {
  const heading = (column, index) => h('th', { key: index, scope: 'col' }, column)
  return h(
    'div.cb-scroll',
    h('table.cb-table', { 'aria-label': label, className }, h('thead', h('tr', columns.map(heading))), h('tbody', children)),
  )
}

export const Time = ({ at }) => h('time', { dateTime: at, title: exactly(at) }, when(at))

export const StateLabel = ({ state, children }) =>
  h(PF.Label, { color: colour(state), isCompact: true }, children ?? state)

export const RecordLink = ({ externalId }) =>
  h(Router.Link, { to: to('record', { key: externalId }), className: 'cb-code' }, externalId)

/** Figures by state, without the zeros. */
export function Counts({ counts }) {
  const label = ([state, value]) => value > 0 && h(StateLabel, { key: state, state }, `${number(value)} ${state}`)
  return h('div.cb-labels', Object.entries(counts).map(label))
}

export function ProblemList({ problems }) {
  const item = ({ line, column, message }, index) => {
    const place = [line > 0 && `line ${line}`, column && `column "${column}"`].filter(Boolean).join(', ')
    return h('li', { key: index }, place && h('span.cb-quiet', `${place}: `), message)
  }
  return h('ul.cb-text', problems.map(item))
}
