- templatedRoute:
    routeTemplateRef: folder-drop
    routeId: vendor-sites
    parameters:
      - name: folder
        value: data/inbox/vendor-sites
      - name: mapping
        value: vendor-sites
