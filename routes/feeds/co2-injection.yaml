- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: co2-injection
    parameters:
      - name: folder
        value: data/inbox/co2-injection
      - name: mapping
        value: co2-injection
