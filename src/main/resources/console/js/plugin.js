import { Activity } from './activity.js'
import { Operator, useQuery } from './api.js'
import { Feeds } from './feeds.js'
import { Files } from './files.js'
import { h, Hawtio, PF, React, Router } from './libraries.js'
import { Loaded, to } from './parts.js'
import { Problems } from './problems.js'
import { RecordSearch } from './record.js'

const VIEWS = { feeds: 'Feeds', problems: 'Problems', files: 'Files', record: 'Record', activity: 'Activity' }

export function plugin() {
  Hawtio.hawtio.addPlugin({
    id: 'bridge',
    title: 'Bridge',
    path: '/bridge',
    order: 1,
    component: Tab,
    isActive: async () => true,
  })
}

function Tab() {
  const board = useQuery('feeds')
  const asked = Router.useLocation().pathname.split('/')[2]
  const view = Object.hasOwn(VIEWS, asked) ? asked : 'feeds'
  const content = {
    feeds: () => h(Loaded, { query: board }, data => h(Feeds, { board: data })),
    problems: () => h(Problems),
    files: () => h(Files, { mappings: board.data?.feeds.map(feed => feed.mapping) ?? [] }),
    record: () => h(RecordSearch),
    activity: () => h(Activity),
  }
  return h(
    Operator.Provider,
    { value: board.data?.account.operator ?? false },
    h('div.cb', h(Header, { view, board: board.data }), content[view]()),
  )
}

function Header({ view, board }) {
  const open = board ? board.problems.causes + board.problems.files + board.problems.troubles : 0
  const item = ([name, title]) =>
    h(
      PF.NavItem,
      { key: name, isActive: name === view },
      h(Router.Link, { to: to(name) }, title, name === 'problems' && open > 0 && h('span.cb-badge', open)),
    )
  return h(
    'header.cb-header',
    h(PF.Nav, { variant: 'horizontal-subnav', 'aria-label': 'Bridge' }, h(PF.NavList, Object.entries(VIEWS).map(item))),
    board &&
      h(
        'div.cb-row.cb-quiet',
        !board.account.operator && h(PF.Label, { isCompact: true }, 'Read-only'),
        h('span', 'Sending to ', h('span.cb-code', board.cula)),
      ),
  )
}
