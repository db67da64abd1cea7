bindings:
  - role: roles/pubsub.viewer
    members:
      - user:me@example.com
etag: ACAB
