# The route that a Camel textbook would give for this job. It keeps no ledger and handles no error.
- route:
    id: textbook
    from:
      uri: file:{{inbox}}?noop=true&initialDelay=0&repeatCount=1
      steps:
        - unmarshal:
            csv:
              delimiter: ","
              lazyLoad: true
              useMaps: true
        - split:
            streaming: true
            executorService: senders
            expression:
              simple:
                expression: ${body}
            steps:
              - bean:
                  ref: textbook
                  method: toBody
              - marshal:
                  json:
                    library: Jackson
              - to:
                  uri: json-validator:file:{{schema}}
              - removeHeaders:
                  pattern: "*"
              - setHeader:
                  name: Content-Type
                  expression:
                    constant:
                      expression: application/json
              - to:
                  uri: "{{url}}/incoming-deliveries?httpMethod=POST&connectionsPerRoute=64&maxTotalConnections=64&authMethod=Bearer&authBearerToken=key&skipResponseHeaders=true"
        - bean:
            ref: textbook
            method: done
