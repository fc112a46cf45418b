# The templates that feeds are made from.

- routeTemplate:
    id: folder-drop
    parameters:
      - name: folder
      - name: mapping
    route:
      routeConfigurationId: step
      from:
        uri: file:{{bridge.home}}/{{folder}}
        parameters:
          delay: 500
          initialDelay: 0
          readLock: changed
          readLockMarkerFile: false
          readLockMinLength: 0
          sortBy: file:modified
          move: "{{bridge.home}}/data/archive/{{mapping}}/${date:now:yyyyMMdd-HHmmss-SSS}-${file:onlyname}"
        steps:
          - setHeader:
              name: mapping
              expression:
                constant:
                  expression: "{{mapping}}"
          - to:
              uri: direct:intake
