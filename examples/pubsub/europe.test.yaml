version: 1
filter: attributes.region = "eu"
transforms: redact.js
cases:
  - name: a card keeps its last four digits
    message:
      json: { id: 1, card: "4000123412341234" }
      attributes: { region: eu }
    expect:
      json: { id: 1, card: "1234" }
      attributes: { region: eu }

  - name: other regions stay out
    message: { json: { id: 2 }, attributes: { region: us } }
    expect: { result: filtered, stage: filter }

  - name: test orders are dropped
    message: { json: { id: 3, test: true }, attributes: { region: eu } }
    expect: { result: filtered, stage: subscription_transform }

  - name: what is not JSON fails
    message: { data: hello, attributes: { region: eu } }
    expect: { result: failed, reason: SyntaxError }
