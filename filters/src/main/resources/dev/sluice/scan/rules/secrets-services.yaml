# Credentials of payment, messaging and office services.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base36: '[a-z0-9]'
  base58: '[1-9A-HJ-NP-Za-km-z]'
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
  uuid: '{hex}{8}-{hex}{4}-{hex}{4}-{hex}{4}-{hex}{12}'
rules:
  - id: stripe-secret-key
    reason: A live Stripe secret or restricted key
    score: 95
    pattern: '[sr]k_live_{alnum}{24,}'
    checks: [not_placeholder]
    matches:
      - ["sk", "_live_", "B9t2039bicBTW5ZE9L", "Faez77"]
    ignores:
      - ["pk", "_live_", "70H2DCpYgojjHRg80U", "SP2W5D"]
      - ["sk", "_live_", "xxxxxxxxxxxxxxxxxx", "xxxxxx"]

  - id: stripe-test-key
    reason: A Stripe key for test mode
    score: 50
    pattern: '[sr]k_test_{alnum}{24,}'
    checks: [not_placeholder]
    matches:
      - ["sk", "_test_", "P14pEHpJpb9ATPtdbm", "F4RPAf"]
    ignores:
      - "sk_test_..."

  - id: webhook-signing-secret
    reason: A webhook signing secret, as Stripe issues them
    score: 90
    pattern: 'whsec_{base64}{32,}={0,2}'
    checks: [not_placeholder]
    matches:
      - ["wh", "sec_", "qoQB7xoFcSvTAxRzma", "ZsV2GenFmtX0mo"]
    ignores:
      - "whsec_..."

  - id: square-token
    reason: A Square token or application secret
    score: 95
    pattern: 'sq0(atp|csp)-{base64url}{22,43}'
    checks: [not_placeholder]
    matches: [["sq", "0atp-3A7iP7gr57CiI", "EWduzofjF"]]
    ignores: [["sq", "0atp-xxxxxxxxxxxxx", "xxxxxxxxx"]]

  - id: braintree-token
    reason: A Braintree access token
    score: 95
    pattern: 'access_token\$production\${base36}{16}\${hex}{32}'
    checks: [not_placeholder]
    matches:
      - ["ac", "cess_token$product", "ion$ajevi0sjp6nl11", "1u$20327a4f6d05668",
         "998d238b6a22d0052"]
    ignores: ["access_token$production$..."]

  - id: plaid-token
    reason: A Plaid access token
    score: 95
    pattern: 'access-(production|development)-{uuid}'
    checks: [not_placeholder]
    matches: [["ac", "cess-production-d6", "871132-c3d4-75d8-0", "248-7b85d626a755"]]
    ignores: [["ac", "cess-production-00", "000000-0000-0000-0", "000-000000000000"]]

  - id: flutterwave-key
    reason: A Flutterwave secret key
    score: 95
    pattern: 'FLWSECK-{hex}{32}(-{alnum}{13})?-X'
    checks: [not_placeholder]
    matches: [["FL", "WSECK-8b8d32c585db", "cb806eac696c422d00", "ef-X"]]
    ignores: [["FL", "WSECK-000000000000", "000000000000000000", "00-X"]]

  - id: shippo-token
    reason: A live Shippo token
    score: 95
    pattern: 'shippo_live_{hex}{40}'
    checks: [not_placeholder]
    matches: [["sh", "ippo_live_07ebd2c5", "7b2b5453a95ff2f3a2", "42cb235a01f9a1"]]
    ignores: [["sh", "ippo_live_00000000", "000000000000000000", "00000000000000"]]

  - id: easypost-key
    reason: An EasyPost API key
    score: 95
    pattern: 'EZAK{alnum}{54}'
    checks: [not_placeholder]
    matches: [["EZ", "AK8u52E2KR5dZqLWV1", "sc0AKn9NCKSE4f3DXx", "eKPSN21AhzT6eCVKzK", "MZ"]]
    ignores: [["EZ", "AKxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xx"]]

  - id: shopify-token
    reason: A Shopify access token
    score: 95
    pattern: 'shp(at|ca|pa|ss)_[0-9a-fA-F]{32}'
    checks: [not_placeholder]
    matches:
      - ["shp", "at_", "e7893f57fd14c1604d", "115cea325a65e1"]
    ignores:
      - "shpat_token"

  - id: slack-token
    reason: A Slack token
    score: 95
    pattern:
      - 'xox[abceprs]-\d{1,14}-[A-Za-z0-9\-]{20,}'
      - 'xapp-\d-[A-Za-z0-9\-]{30,}'
    checks: [not_placeholder]
    matches:
      - ["xo", "xb-", "556277267515", "-", "2153457964671", "-", "ZWOz648JJnUfd7UACN", "WiP3sF"]
    ignores:
      - "xoxb-your-bot-token"

  - id: slack-webhook
    reason: The secret path of a Slack webhook
    score: 90
    context: 'hooks\.slack\.com/services/'
    phrase: 't{alnum}{8,12}/b{alnum}{8,12}/{alnum}{24}'
    checks: [not_placeholder]
    matches:
      - ["hooks.slack.com/services/", "T", "DIK62VSTQ", "/B", "QZPT6ZHKK", "/",
         "enG5ZFJoC6vWCBiJmp", "flvJfu"]
    ignores:
      - ["hooks.slack.com/services/", "T00000000/", "B00000000/", "XXXXXXXXXXXXXXXXXX", "XXXXXX"]

  - id: sendgrid-key
    reason: A SendGrid API key
    score: 95
    pattern: 'SG\.{base64url}{22}\.{base64url}{43}'
    checks: [not_placeholder]
    matches:
      - ["S", "G.", "tQUy1xvCkgafrfwA94", "hJ9W", ".", "nywX0t0ZBfdTEmxI6C", "muxV5EbOApZOXzcycD",
         "eZ6dqmV"]
    ignores:
      - "MSG.send.now"

  - id: sendgrid-like-key
    reason: A value in the shape of a SendGrid API key, whatever the lengths of its parts
    score: 50
    pattern: 'SG\.{base64url}{16,}\.{base64url}{32,}'
    checks: [not_placeholder]
    matches: [["S", "G.", "tQUy1xvCkgafrfwA94", ".", "nywX0t0ZBfdTEmxI6C", "muxV5EbOApZOXzcycD"]]
    ignores: ["SG.settings.reload"]

  - id: mailgun-key
    reason: A Mailgun API key, whose shape cache keys share
    score: 60
    pattern: 'key-{hex}{32}'
    checks: [not_placeholder]
    matches: [["ke", "y-0808929c5b4f67df", "808b475e7c867afd"]]
    ignores: [["ke", "y-0000000000000000", "0000000000000000"]]

  - id: brevo-key
    reason: A Brevo key
    score: 95
    pattern: 'x(key|smtp)sib-{hex}{64}-{alnum}{16}'
    checks: [not_placeholder]
    matches:
      - ["xk", "eysib-25eec6534d75", "e3dbdd5221708768ee", "97dc750cd374aadfd8",
         "0bc45bf1326fe386-W", "dk9nCdFaP5nMAYD"]
    ignores: ["xkeysib-..."]

  - id: resend-key
    reason: A Resend API key
    score: 90
    pattern: 're_{base58}{8}_{base58}{24}'
    checks: [not_words]
    matches: [["re", "_xLoGVyPM_EkLf1fxB", "2kyAxwFpzpp5N3sU"]]
    ignores: [["re", "_xxxxxxxx_xxxxxxxx", "xxxxxxxxxxxxxxxx"]]

  - id: meta-token
    reason: A Facebook or Instagram access token
    score: 60
    pattern: 'EAA[A-Za-z]{alnum}{120,}'
    checks: [not_words]
    matches:
      - ["EA", "AvTHYzwpzszhUCuiXb", "uVggfXWmJyDv7g99n0", "k5wuyy4SXmAKu54N4K",
         "hN602unxv4pkrYY9ZW", "Cwh6TKEQFThj70g6Px", "tYcQHuh8uzNZ7WS3El", "RTx8fhbRz63uBJ"]
    ignores: ["EAA..."]

  - id: notion-token
    reason: A Notion token
    score: 95
    pattern: 'ntn_{alnum}{46}'
    checks: [not_placeholder]
    matches: [["nt", "n_GgJJnNflZ8tFt8F1", "JZwfhMUCR5Y4mkfuxG", "pQ481nLqOvoI"]]
    ignores: [["nt", "n_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxx"]]

  - id: linear-key
    reason: A Linear API key
    score: 95
    pattern: 'lin_(api|oauth)_{alnum}{40,}'
    checks: [not_placeholder]
    matches: [["li", "n_api_wBCrUVNZCyLt", "0TKNnk35ZHIgmu3Rbm", "ibDdLXHGUV"]]
    ignores: [["li", "n_api_xxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxx"]]

  - id: airtable-token
    reason: An Airtable access token
    score: 95
    pattern: 'pat{alnum}{14}\.{hex}{64}'
    checks: [not_placeholder]
    matches:
      - ["pa", "tpYN70yenpM1HAy.f5", "7b76f2c34ad5cfec16", "afd8950b41d4d2a7a2",
         "f16f1fd903a3863e06", "ef7f2ab4"]
    ignores: ["pat..."]

  - id: figma-token
    reason: A Figma access token
    score: 95
    pattern: 'figd_{base64url}{40,}'
    checks: [not_placeholder]
    matches: [["fi", "gd_oNWDU2CnuGOcpZB", "bXtmIkjjEk8AqtWMcz", "xugdtVb"]]
    ignores: [["fi", "gd_xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxx"]]

  - id: hubspot-token
    reason: A HubSpot access token
    score: 95
    pattern: 'pat-(na|eu|ap)\d-{uuid}'
    checks: [not_placeholder]
    matches: [["pa", "t-na2-f94ab38b-042", "e-606d-c4db-dd9bc3", "37c98b"]]
    ignores: [["pa", "t-na0-00000000-000", "0-0000-0000-000000", "000000"]]

  - id: salesforce-token
    reason: A Salesforce session token
    score: 95
    pattern: '00D{alnum}{12}!A[A-Za-z0-9._]{80,}'
    checks: [not_placeholder]
    matches:
      - ["00", "DyTIeF2ooaswW!AkZA", "6BniSczj2TibrTk5L7", "bTDrpu1krKtyA7lNZZ",
         "ZcUV92ATiNeOUkF2qH", "YMjmYkWC52T9JcVED1", "KZDj5"]
    ignores: ["00D..."]

  - id: dropbox-token
    reason: A Dropbox access token
    score: 90
    pattern: 'sl\.(u\.)?{base64url}{130,}'
    checks: [not_words]
    matches:
      - ["sl", ".A2e5ZlqrB6mjKEVR9", "YmzcL1Ss9ouVqk2B5a", "X5ZOTU8H6E5mqOhCFe",
         "dYNyjhI74Tpgut4MrT", "NDQhVc3uc6at79eWkW", "BCiOBx2c2sn1wNWN3t", "r5cTDcXx1QtCQQbLAi",
         "QIxUJ"]
    ignores: ["sl...."]

  - id: contentful-token
    reason: A Contentful access token
    score: 95
    pattern: 'CFPAT-{base64url}{43}'
    checks: [not_placeholder]
    matches: [["CF", "PAT-WDpSgE2b9RJAie", "Bjh1iHklYm2bOUsen0", "rKO494JbDnZ"]]
    ignores: [["CF", "PAT-xxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxx"]]

  - id: typeform-token
    reason: A Typeform access token
    score: 90
    pattern: 'tfp_{alnum}{40,}(_{alnum}{10,})?'
    checks: [not_words]
    matches: [["tf", "p_tWjgVUSCuMWO8v8O", "oTOW6hbplDsAORS2Zp", "V08Ac6"]]
    ignores: [["tf", "p_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxx"]]

  - id: mapbox-secret-token
    reason: A Mapbox secret token
    score: 95
    pattern: 'sk\.eyJ{base64url}{40,}\.{base64url}{22}'
    checks: [not_placeholder]
    matches:
      - ["sk", ".eyJHFr7DKtxdAMWGP", "jQUUYbJyKqhM64M9CF", "c5Fm9JfX.0AuDiZrs4", "4uggXJot8XOav"]
    ignores: ["sk.eyJ..."]

  - id: discord-bot-token
    reason: A Discord bot token
    score: 90
    detector: discord_token
    matches:
      - ["MT", "A5Mzg0NzU2MTAyOTM4", "NDc1Ng.1cfZ9i.a4Vh", "7cELXs80K40Xja0Dc8", "su2hH4dxezafWXHa"]
    ignores:
      - ["Zl", "5A0t2zlCPuKtv91mAN", "He2Msh.nyHQqc.kWeQ", "LYjVpIvCPuD1ZKzg2j", "iqqm2CQZLbGApp92"]

  - id: discord-webhook
    reason: The secret of a Discord webhook
    score: 90
    context: 'discord(app)?\.com/api/webhooks/\d{17,20}/'
    pattern: '{base64url}{60,}'
    checks: [not_placeholder]
    matches:
      - ["discord.com/api/webhooks/1093847561029384756/", "qZRhYrZ0EA15ulDLvx",
         "JtZET1WcAC9p1HW1DA", "P33J6ya8ZQKTl5h9a4", "lRYQBZqXplDkWY"]
    ignores: ["discord.com/api/webhooks/ID/TOKEN"]

  - id: telegram-bot-token
    reason: The secret part of a Telegram bot token
    score: 90
    context: ':'
    pattern: 'AA{base64url}{32,33}'
    checks: [after_bot_id, not_placeholder]
    matches: [["7301948265:", "AA", "hxg9BASFyovZ4WrlZj", "Bukc9AyASswbjN7"]]
    ignores: [["digest:", "AA", "hxg9BASFyovZ4WrlZj", "Bukc9AyASswbjN7"]]

  - id: mailchimp-key
    reason: A Mailchimp API key
    score: 90
    detector: mailchimp_key
    matches: [["35338474033553eac2", "788a051663e0f4", "-us14"]]
    ignores: [["35338474033553eac2", "788a051663e0f4", "-user"]]
