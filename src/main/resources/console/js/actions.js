// What an operator can do. A viewer sees none of it but the download.

import { act, address, Operator } from './api.js'
import { h, Hawtio, PF, React } from './libraries.js'

const notify = (type, message) => Hawtio.eventService.notify({ type, message })

/** `run` calls the server and tells the outcome; `busy` is true meanwhile. */
function useAction(done) {
  const [busy, setBusy] = React.useState(false)
  const run = (...request) => {
    setBusy(true)
    return act(...request)
      .then(() => notify('success', done))
      .finally(() => setBusy(false))
  }
  return { busy, run, allowed: React.useContext(Operator) }
}

const tell = error => notify('danger', error.message)

/** A button that acts at once or, given a `question`, once that is answered. */
export function Action({ title, path, parameters, done, variant = 'secondary', question }) {
  const { busy, run, allowed } = useAction(done)
  const [asking, setAsking] = React.useState(false)
  const onClick = () => (question ? setAsking(true) : run(path, parameters).catch(tell))
  const confirm = reason => run(path, { ...parameters, reason })
  return (
    allowed &&
    h(
      React.Fragment,
      h(PF.Button, { variant, size: 'sm', isDisabled: busy, onClick }, title),
      asking && h(Question, { ...question, verb: title, busy, confirm, close: () => setAsking(false) }),
    )
  )
}

function Question({ title, text, needsReason, verb, busy, confirm, close }) {
  const [reason, setReason] = React.useState('')
  const [error, setError] = React.useState()
  const submit = event => {
    event.preventDefault()
    confirm(needsReason ? reason.trim() : null).then(close, setError)
  }
  const reasonField = h(
    PF.FormGroup,
    { label: 'Reason', fieldId: 'cb-reason', isRequired: true },
    h(PF.TextInput, { id: 'cb-reason', value: reason, maxLength: 500, onChange: (_, text) => setReason(text) }),
  )
  const isDisabled = busy || (needsReason && !reason.trim())
  return h(
    PF.Modal,
    { isOpen: true, variant: 'small', onClose: close, 'aria-label': title, elementToFocus: needsReason && '#cb-reason' },
    h(PF.ModalHeader, { title }),
    h(
      PF.ModalBody,
      h(
        PF.Form,
        { id: 'cb-question', onSubmit: submit },
        h('p.cb-text', text),
        needsReason && reasonField,
        error && h(PF.Alert, { variant: 'danger', isInline: true, title: error.message }),
      ),
    ),
    h(
      PF.ModalFooter,
      h(PF.Button, { type: 'submit', form: 'cb-question', isDisabled, isLoading: busy }, verb),
      h(PF.Button, { variant: 'link', onClick: close }, 'Cancel'),
    ),
  )
}

export function Upload({ mapping, title, variant = 'secondary' }) {
  const { busy, run, allowed } = useAction(`The file has been handed to ${mapping}.`)
  const input = React.useRef()
  const onChange = ({ target }) => {
    const [file] = target.files
    if (file) {
      run('upload', { mapping, name: file.name }, file).catch(tell)
      target.value = ''
    }
  }
  return (
    allowed &&
    h(
      React.Fragment,
      h('input', { type: 'file', hidden: true, ref: input, onChange }),
      h(PF.Button, { variant, size: 'sm', isDisabled: busy, onClick: () => input.current.click() }, busy ? 'Uploading…' : title),
    )
  )
}

export const DownloadRejects = ({ file, variant = 'secondary' }) =>
  h(
    PF.Button,
    { component: 'a', href: address('api/rejects', { file: file.id }), download: '', variant, size: 'sm' },
    'Download rejects',
  )

export const ReplayFile = ({ file, variant }) =>
  h(Action, {
    title: 'Replay',
    variant,
    path: 'replay/file',
    parameters: { file: file.id },
    done: `${file.name} will be read again.`,
  })

export const Overwrite = ({ externalId }) =>
  h(Action, {
    title: 'Overwrite',
    path: 'replay/record',
    parameters: { key: externalId, approve: true },
    done: `${externalId} will be overwritten.`,
    question: {
      title: 'Overwrite the record in Cula?',
      text: `What Cula has under ${externalId} will be replaced by what the file says.`,
    },
  })
