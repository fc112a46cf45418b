- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: corn-deliveries
    parameters:
      - name: folder
        value: data/inbox/corn-deliveries
      - name: mapping
        value: corn-deliveries
