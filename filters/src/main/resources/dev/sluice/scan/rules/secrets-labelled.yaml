# Credentials that look like any hash or id, and are known only by the name beside them.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base64url: '[A-Za-z0-9_\-]'
  uuid: '{hex}{8}-{hex}{4}-{hex}{4}-{hex}{4}-{hex}{12}'
  assignment: '[\\"'' \t]{0,4}[:=][\\"'' \t]{0,4}'
  join: '[_.\x20\-]?'
  key: '{join}((api|app|application|access|auth|client|secret|admin){join})?(key|token|secret){assignment}'
rules:
  - id: azure-openai-key
    reason: An Azure OpenAI key
    score: 85
    context: 'azure{join}openai{key}'
    phrase: '{hex}{32}|{alnum}{84}'
    checks: [random]
    matches: [["AZURE_OPENAI_API_KEY=", "a59e4b48bb26b248e5", "533207b8aee5a7"]]
    ignores: ["AZURE_OPENAI_API_KEY=${VALUE}"]

  - id: azure-devops-token
    reason: An Azure DevOps access token
    score: 85
    context: 'azure{join}devops{join}(ext{join})?(pat|token){assignment}'
    phrase: '{alnum}{52}|{alnum}{84}'
    checks: [random]
    matches:
      - ["AZURE_DEVOPS_PAT=", "KNmUq475ElHyKaJcTy", "WHzDNZoNWq4LeD1I8F", "61W8emWAwv1y3Dk6"]
    ignores: ["AZURE_DEVOPS_PAT=${VALUE}"]

  - id: azure-subscription-key
    reason: An Azure API Management subscription key
    score: 85
    context: 'ocp-apim-subscription-key{assignment}'
    phrase: '{hex}{32}'
    checks: [random]
    matches: [["Ocp-Apim-Subscription-Key: ", "063107f1de3901ff98", "6101a408706390"]]
    ignores: ["Ocp-Apim-Subscription-Key: ${VALUE}"]

  - id: ibm-cloud-key
    reason: An IBM Cloud API key
    score: 85
    context: 'ibm{join}cloud{key}'
    phrase: '{base64url}{44}'
    checks: [random]
    matches: [["IBMCLOUD_API_KEY=", "yuat0lN845rq41nJVL", "syi1sVGjWnyJjE6hRY", "YvAu8bRB"]]
    ignores: ["IBMCLOUD_API_KEY=${VALUE}"]

  - id: cloudflare-key
    reason: A Cloudflare API key or older token
    score: 85
    context: '(cloudflare|cf_api){key}'
    phrase: '{base64url}{37,40}'
    checks: [random]
    matches: [["CLOUDFLARE_API_TOKEN=", "dsggzXEpB2yk0ehwzp", "RvLXUizg1OHhcDLP7R", "p"]]
    ignores: ["CLOUDFLARE_API_TOKEN=${VALUE}"]

  - id: hetzner-token
    reason: A Hetzner Cloud token
    score: 85
    context: '(hetzner|hcloud){key}'
    phrase: '{alnum}{64}'
    checks: [random]
    matches:
      - ["HCLOUD_TOKEN=", "p7mwSHKFYPI7U5UUVL", "6Vlh0q9tVq5e91F73B", "y7HolaAdhABDHh5Qg8",
         "33j3igGd7j"]
    ignores: ["HCLOUD_TOKEN=${VALUE}"]

  - id: linode-token
    reason: A Linode token
    score: 85
    context: 'linode{key}'
    phrase: '{hex}{64}'
    checks: [random]
    matches:
      - ["LINODE_TOKEN=", "cd3f22c57f814bf919", "df14119d82a326e132", "bcc9e0a34c9eb09b00",
         "373f571402"]
    ignores: ["LINODE_TOKEN=${VALUE}"]

  - id: fastly-token
    reason: A Fastly API token
    score: 85
    context: 'fastly{key}'
    phrase: '{base64url}{32}'
    checks: [random]
    matches: [["Fastly-Key: ", "DDvhNEvkwPRtoEzNaI", "8NygDZvoZl2vjV"]]
    ignores: ["Fastly-Key: ${VALUE}"]

  - id: heroku-key
    reason: An older Heroku API key
    score: 85
    context: 'heroku{key}'
    phrase: '{uuid}'
    checks: [random]
    matches: [["HEROKU_API_KEY=", "6602a89f-28fd-9d83", "-063c-48529c516e36"]]
    ignores: ["HEROKU_API_KEY=${VALUE}"]

  - id: datadog-key
    reason: A Datadog key
    score: 85
    context: '(datadog|dd[_\-]api|dd[_\-]app(lication)?){key}'
    phrase: '{hex}{32}({hex}{8})?'
    checks: [random]
    matches: [["DD_API_KEY=", "aead482d22edc4ac24", "c88d9122fc14e3"]]
    ignores: ["DD_API_KEY=${VALUE}"]

  - id: pagerduty-key
    reason: A PagerDuty key
    score: 85
    context: 'pagerduty{key}'
    phrase: '[a-z0-9_+\-]{20,32}'
    checks: [random]
    matches: [["PAGERDUTY_API_KEY=", "0dbuwk076jd0o2uavi", "pv"]]
    ignores: ["PAGERDUTY_API_KEY=${VALUE}"]

  - id: splunk-token
    reason: A Splunk event collector token
    score: 85
    context: 'splunk({join}hec)?{key}'
    phrase: '{uuid}'
    checks: [random]
    matches: [["SPLUNK_HEC_TOKEN=", "a4c8bb0a-4331-03e7", "-aa27-ec9391a593fc"]]
    ignores: ["SPLUNK_HEC_TOKEN=${VALUE}"]

  - id: snyk-token
    reason: A Snyk token
    score: 85
    context: 'snyk{key}'
    phrase: '{uuid}'
    checks: [random]
    matches: [["SNYK_TOKEN=", "92bb643b-e050-6254", "-8767-0665ddcb80a5"]]
    ignores: ["SNYK_TOKEN=${VALUE}"]

  - id: codecov-token
    reason: A Codecov upload token
    score: 85
    context: 'codecov{key}'
    phrase: '{uuid}'
    checks: [random]
    matches: [["CODECOV_TOKEN=", "568cae4d-f6e4-1422", "-b947-556e907306d1"]]
    ignores: ["CODECOV_TOKEN=${VALUE}"]

  - id: crates-token
    reason: A crates.io token
    score: 85
    context: 'cargo_registry_token{assignment}'
    phrase: 'cio{alnum}{32}'
    checks: [random]
    matches: [["CARGO_REGISTRY_TOKEN=", "cioW8O13X7P8HsRUpu", "KPsVTW7s7OfIRcNLF"]]
    ignores: ["CARGO_REGISTRY_TOKEN=${VALUE}"]

  - id: npmrc-token
    reason: A registry token in an .npmrc
    score: 85
    context: ':_authtoken='
    phrase: '[a-z0-9_+/=.\-]{30,}'
    checks: [random]
    matches: [[":_authToken=", "9q0yb8fgxmfj5b4uqi", "86zlno28qbld"]]
    ignores: [":_authToken=${VALUE}"]

  - id: okta-token
    reason: An Okta API token
    score: 85
    context: 'okta{key}|ssws\x20'
    phrase: '00{base64url}{40}'
    checks: [random]
    matches: [["OKTA_API_TOKEN=", "00YxZWZ9g1fv6zj5VE", "eLKeUYcGIlRQ1r6vf4", "fDkW4z"]]
    ignores: ["OKTA_API_TOKEN=${VALUE}"]

  - id: auth0-secret
    reason: An Auth0 client secret
    score: 85
    context: 'auth0{key}'
    phrase: '{base64url}{64}'
    checks: [random]
    matches:
      - ["AUTH0_CLIENT_SECRET=", "YumE2ul6U3TPk9kxn4", "47VAW6AP4ctKiwDNeR", "bvU6iO9cOHdLuCrNKs",
         "CaOUEkkDS4"]
    ignores: ["AUTH0_CLIENT_SECRET=${VALUE}"]

  - id: ngrok-token
    reason: An ngrok token
    score: 85
    context: 'ngrok{key}'
    phrase: '{alnum}{24,28}_{alnum}{20,22}'
    checks: [random]
    matches: [["NGROK_AUTHTOKEN=", "WtioMIhS4AMI1mLIkw", "plUKfC_XXMeruS4EJ6", "GxuMBackt"]]
    ignores: ["NGROK_AUTHTOKEN=${VALUE}"]

  - id: twilio-token
    reason: A Twilio auth token or API secret
    score: 85
    context: 'twilio{key}'
    phrase: '{alnum}{32}'
    checks: [random]
    matches: [["TWILIO_AUTH_TOKEN=", "qwnh5HJHhfwFN4Tqgy", "F9aGfSdM2YAC2G"]]
    ignores: ["TWILIO_AUTH_TOKEN=${VALUE}"]

  - id: postmark-token
    reason: A Postmark server token
    score: 85
    context: 'postmark({join}server)?{key}'
    phrase: '{uuid}'
    checks: [random]
    matches: [["X-Postmark-Server-Token: ", "4a679978-09d5-0bc7", "-be1f-610a2db824a9"]]
    ignores: ["X-Postmark-Server-Token: ${VALUE}"]

  - id: zendesk-token
    reason: A Zendesk API token
    score: 85
    context: 'zendesk{key}'
    phrase: '{alnum}{40}'
    checks: [random]
    matches: [["ZENDESK_API_TOKEN=", "BtqqXbEKtz7AHygtJP", "F5f0Pc1KHXhAW4egDm", "hDDa"]]
    ignores: ["ZENDESK_API_TOKEN=${VALUE}"]

  - id: notion-secret
    reason: An older Notion token
    score: 85
    context: 'notion{key}'
    phrase: 'secret_{alnum}{43}'
    checks: [random]
    matches: [["NOTION_TOKEN=", "secret_EOakQdd1HRA", "5ohmkZ31QjkgDq1Dq4", "hcixq7K7XXC6z1"]]
    ignores: ["NOTION_TOKEN=${VALUE}"]

  - id: algolia-admin-key
    reason: An Algolia admin key
    score: 85
    context: 'algolia{join}admin{key}'
    phrase: '{hex}{32}'
    checks: [random]
    matches: [["ALGOLIA_ADMIN_KEY=", "347c23e4e7f4615c8e", "1bb8101fb4e055"]]
    ignores: ["ALGOLIA_ADMIN_KEY=${VALUE}"]

  - id: twitter-token
    reason: An X (Twitter) token or secret
    score: 85
    context: 'twitter({join}(bearer|consumer))?{key}'
    phrase: '[a-z0-9%]{45,}'
    checks: [random]
    matches: [["TWITTER_BEARER_TOKEN=", "wbdmgz2gglmwx8xscy", "tbs5gczjf1nxigfi5q", "zf3psc0iz"]]
    ignores: ["TWITTER_BEARER_TOKEN=${VALUE}"]

  - id: paypal-secret
    reason: A PayPal client secret
    score: 85
    context: 'paypal{key}'
    phrase: '{base64url}{80}'
    checks: [random]
    matches:
      - ["PAYPAL_CLIENT_SECRET=", "7xiN1tfgcJxP2aIJ41", "5uZeG8l2w6fDCU4vuo", "5KfB6Vuc28gvW701U1",
         "kosUeKn5xTZA0mWMQa", "2fzdeSgZ"]
    ignores: ["PAYPAL_CLIENT_SECRET=${VALUE}"]

  - id: binance-key
    reason: A Binance API key or secret
    score: 85
    context: 'binance{key}'
    phrase: '{alnum}{64}'
    checks: [random]
    matches:
      - ["BINANCE_API_SECRET=", "9Gn63Q7N9kCG5T1W3d", "nF1JTezZRVfqQNSUYQ", "I9QJGWhaiWCkW2JdsE",
         "AjOJHUhzah"]
    ignores: ["BINANCE_API_SECRET=${VALUE}"]

  - id: cohere-key
    reason: A Cohere API key
    score: 85
    context: 'cohere{key}'
    phrase: '{alnum}{40}'
    checks: [random]
    matches: [["COHERE_API_KEY=", "7n9l7hgsothTNcCJdL", "p0Ctt7AoeE9JcakD8w", "EZ6Y"]]
    ignores: ["COHERE_API_KEY=${VALUE}"]

  - id: mistral-key
    reason: A Mistral API key
    score: 85
    context: 'mistral{key}'
    phrase: '{alnum}{32}'
    checks: [random]
    matches: [["MISTRAL_API_KEY=", "6aEOdcI6r7TMXqltOA", "ZiS39RhoOzPH68"]]
    ignores: ["MISTRAL_API_KEY=${VALUE}"]

  - id: deepgram-key
    reason: A Deepgram API key
    score: 85
    context: 'deepgram{key}'
    phrase: '{hex}{40}'
    checks: [random]
    matches: [["DEEPGRAM_API_KEY=", "f55e72b6b3b0e0596e", "05dd4db47b36d58c07", "ef93"]]
    ignores: ["DEEPGRAM_API_KEY=${VALUE}"]

  - id: wandb-key
    reason: A Weights & Biases API key
    score: 85
    context: 'wandb{key}'
    phrase: '{hex}{40}'
    checks: [random]
    matches: [["WANDB_API_KEY=", "717636c622fdfe4e25", "d5e05d729a7908b193", "5190"]]
    ignores: ["WANDB_API_KEY=${VALUE}"]

  - id: rails-secret
    reason: A Rails secret key base or master key
    score: 85
    context: '(secret_key_base|rails_master_key){assignment}'
    phrase: '{hex}{32,128}'
    checks: [random]
    matches: [["SECRET_KEY_BASE=", "b3088bad423ab528f3", "05be5f0844ca33"]]
    ignores: ["SECRET_KEY_BASE=${VALUE}"]
