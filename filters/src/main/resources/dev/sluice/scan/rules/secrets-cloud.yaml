# Credentials of clouds, hosting and databases.
# Examples are written in parts, which are joined, so that no scanner takes them for real. In an
# example of a rule with a context, the first part is the context.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base36: '[a-z0-9]'
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
  uuid: '{hex}{8}-{hex}{4}-{hex}{4}-{hex}{4}-{hex}{12}'
  assignment: '[\\"'' \t]{0,4}[:=][\\"'' \t]{0,4}'
  join: '[_.\x20\-]?'
rules:
  - id: aws-access-key-id
    reason: An AWS access key id
    score: 90
    pattern: '(AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}'
    checks: [not_placeholder, not_aws_example, aws_key_id]
    matches:
      - ["AK", "IA", "UJZDEGXDNCF32EPF"]
      - ["AS", "IA", "3DHODZDOCIS2JHTL"]
      - ["AK", "IA", "Q0Z17RW8MH9KD4PB"]
    ignores:
      - ["AK", "IA", "IOSFODNN7", "EXAMPLE"]
      - ["AK", "IA", "GMXGEDN73U55XTPLP"]
      - "ASIA PACIFIC"
      - ["AS", "IA", "PACIFICREGION001"]

  - id: aws-secret-access-key
    reason: An AWS secret access key, beside its name
    score: 90
    context: '((aws{join})?secret{join}access|aws{join}secret){join}key({assignment}|\x20)'
    phrase: '{base64}{40}'
    checks: [not_placeholder, not_aws_example]
    matches:
      - ["aws_secret_access_key = ", "fKtHF4vUCsMehGAkWv", "j7FAc9QeWJKY40uvSw", "MFLZ"]
      - ["SecretAccessKey\": \"", "ajAIxNKu8iS2G8NPRV", "dD53X83RZJzzzzgEOz", "dmen"]
    ignores:
      - "aws_secret_access_key = os.environ[\"KEY\"]"
      - ["aws_secret_access_key=", "wJalrXUtnFEMI/K7MDENG", "/bPxRfiCY", "EXAMPLEKEY"]

  - id: aws-session-token
    reason: An AWS session token
    score: 95
    pattern: '(IQoJb3JpZ2lu|FwoGZXIvYXdz|FQoGZXIvYXdz){base64}{100,}={0,2}'
    checks: [not_placeholder]
    matches:
      - ["IQ", "oJb3JpZ2luYqNu4wkD", "mTOvaHN0lqQ1n7U51w", "jYYhaQZP7NWJyEX2oM",
         "vxYpt2KOyfuMfLINDD", "FhntdZYCoWjlvJTBYy", "Nhvc4UJdNyWkh1Psz6", "Zf"]
    ignores: ["IQoJb3JpZ2lu..."]

  - id: aws-bedrock-key
    reason: An Amazon Bedrock API key
    score: 95
    pattern: 'ABSKQmVkcm9ja0FQSUtleS{base64}{60,}={0,2}'
    checks: [not_placeholder]
    matches:
      - ["AB", "SKQmVkcm9ja0FQSUtl", "eSXkZlqrUx9whUdzWB", "MT3Vmyn8B0pIx2ADuc",
         "MrD25rk7MzlmTdv0Wm", "MDApBLG6"]
    ignores: ["ABSKQmVkcm9ja0FQSUtleS..."]

  - id: aws-appsync-key
    reason: An AWS AppSync API key
    score: 85
    pattern: 'da2-{base36}{26}'
    checks: [not_placeholder]
    matches: [["da", "2-5d5xo6ogva14oxv2", "e5kqcp9e0j"]]
    ignores: [["da", "2-xxxxxxxxxxxxxxxx", "xxxxxxxxxx"]]

  - id: amazon-mws-token
    reason: An Amazon Marketplace Web Service token
    score: 95
    pattern: 'amzn\.mws\.{uuid}'
    checks: [not_placeholder]
    matches: [["am", "zn.mws.bfc037a5-4c", "0f-6410-3143-77302", "e470295"]]
    ignores: [["am", "zn.mws.00000000-00", "00-0000-0000-00000", "0000000"]]

  - id: azure-storage-key
    reason: An Azure storage account key
    score: 95
    context: 'accountkey='
    phrase: '{base64}{86}=='
    checks: [not_placeholder]
    matches:
      - ["AccountKey=", "CkhvMdgaKjIg8xNbe3", "nNyjOq9wMxEhh2FDEE", "tfjgVvVqE1SkHbn88H",
         "xjSI6bWHtP3fS2qHx6", "kwXoIIXGvOoNZY", "=="]
    ignores:
      - "AccountKey=<key>;EndpointSuffix=core.windows.net"

  - id: google-api-key
    reason: A Google API key
    score: 85
    pattern: 'AIza{base64url}{35}'
    checks: [not_placeholder]
    matches:
      - ["AI", "za", "W2mZp0zVZomHFwUbbY", "rEqmSM9wCZ7Uw9xfo"]
    ignores:
      - ["AI", "za", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxx"]

  - id: google-oauth-secret
    reason: A Google OAuth client secret
    score: 95
    pattern: 'GOCSPX-{base64url}{28}'
    checks: [not_placeholder]
    matches:
      - ["GOC", "SPX-", "aZUPgHV7iB3m03nbqn", "sGpWLuqIA1"]
    ignores:
      - "GOCSPX-..."

  - id: google-access-token
    reason: A Google OAuth access token
    score: 95
    pattern: 'ya29\.([a-z]\.)?{base64url}{50,}'
    checks: [not_placeholder]
    matches:
      - ["ya", "29.", "id6Vw5DQL05HA064Gi", "IjHGb3CXlMaXZjljEN", "UhJduRHHJEYXg4Jdpm",
         "rcXgGCJbW56eCuNG"]
    ignores:
      - "ya29.a0Af..."

  - id: google-refresh-token
    reason: A Google OAuth refresh token
    score: 90
    pattern: '1//0{base64url}{60,}'
    checks: [not_words]
    matches:
      - ["1/", "/0z2lPiczHEm3D0lIG", "v15FSXmMqkdX6B0GWq", "ughkUZ6ZO7Yh6bStfY", "w8ygdxDz"]
    ignores: ["1//0..."]

  - id: alibaba-access-key-id
    reason: An Alibaba Cloud access key id
    score: 90
    pattern: 'LTAI{alnum}{16,20}'
    checks: [not_words]
    matches: [["LT", "AInIiW6yKOlRmLJAJe"]]
    ignores: [["LT", "AIxxxxxxxxxxxxxxxx"]]

  - id: tencent-secret-id
    reason: A Tencent Cloud secret id
    score: 90
    pattern: 'AKID{alnum}{32}'
    checks: [not_words]
    matches: [["AK", "IDyZREiW3nU7BITpCV", "8eqjOStrky25yrfg"]]
    ignores: [["AK", "IDxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxx"]]

  - id: yandex-cloud-key
    reason: A Yandex Cloud API key
    score: 90
    pattern: 'AQVN{base64url}{35,38}'
    checks: [not_words]
    matches: [["AQ", "VNqkchjUsbeMgAaZG7", "63RNhqUzQSESphFHfB", "D"]]
    ignores: [["AQ", "VNxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "x"]]

  - id: digitalocean-token
    reason: A DigitalOcean token
    score: 95
    pattern: 'do[opr]_v1_{hex}{64}'
    checks: [not_placeholder]
    matches:
      - ["dop", "_v1_", "68ef786e4d3cea27d2", "6934b484e73cf575dc", "ad6ba2b0aee0ca9237",
         "32881584d8"]
    ignores:
      - "dop_v1_abc"

  - id: cloudflare-token
    reason: A Cloudflare API token
    score: 95
    pattern: 'cf(ut|at|k)_{alnum}{40,}'
    checks: [not_placeholder]
    matches: [["cf", "ut_gxBqsqFUPo7yrUA", "icS2upulC0UFJvKs6O", "LOJ0ay1"]]
    ignores: [["cf", "ut_xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxx"]]

  - id: cloudflare-origin-key
    reason: A Cloudflare Origin CA key
    score: 95
    pattern: 'v1\.0-{hex}{24}-{hex}{146}'
    checks: [not_placeholder]
    matches:
      - ["v1", ".0-053221e3bb578b7", "b0cf27b6d-3a23a65b", "e35d1c27ef339e5f4e",
         "c9dc70743a85a1d7d6", "58436fbf7d0ccd5dde", "6b8e327de879b4720d", "3e3e41cf2a908034fa",
         "d5993a57fc8b95ea6e", "30caee235f3d733596", "cf4b5c55731c"]
    ignores: ["v1.0-0..."]

  - id: heroku-token
    reason: A Heroku token
    score: 95
    pattern: 'HRKU-{base64url}{36,}'
    checks: [not_placeholder]
    matches: [["HR", "KU-DFGuMp4dhlVQi57", "Wrgzp0c7WpTV3oJbmP", "wh4"]]
    ignores: [["HR", "KU-xxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxx"]]

  - id: fly-token
    reason: A Fly.io token
    score: 95
    pattern: 'fo1_{base64url}{43}|fm[12][ar]?_{base64}{100,}={0,2}'
    checks: [not_placeholder]
    matches: [["fo", "1_sgJFS9uYCs5jsw9F", "FnL1mzzfG1Dw4PfkFy", "3nd3U5GPz"]]
    ignores: [["fo", "1_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxx"]]

  - id: netlify-token
    reason: A Netlify access token
    score: 90
    pattern: 'nf[pcoub]_{alnum}{36}'
    checks: [not_words]
    matches: [["nf", "p_Qe31VfpTEf0H9z7M", "cGgEvxqaczE7PTdYJM", "aZ"]]
    ignores: [["nf", "p_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xx"]]

  - id: vercel-token
    reason: A Vercel token
    score: 90
    pattern: 'vc[pkiar]_{alnum}{50,}'
    checks: [not_words]
    matches: [["vc", "p_JpdoZMwINdzkSMFj", "BgGDcElgjahm3ZB3Ah", "X9nWhBwyFRZMWSQ2"]]
    ignores: [["vc", "p_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxx"]]

  - id: vercel-blob-token
    reason: A Vercel Blob token
    score: 95
    pattern: 'vercel_blob_rw_{alnum}{16}_{alnum}{30,}'
    checks: [not_placeholder]
    matches: [["ve", "rcel_blob_rw_aVEx5", "jBcLN5ifaYG_ebU8ck", "9fTQahDeJF7AO3Ycwn", "B89RAI"]]
    ignores: ["vercel_blob_rw_..."]

  - id: render-key
    reason: A Render API key
    score: 90
    pattern: 'rnd_{alnum}{28,32}'
    checks: [not_words]
    matches: [["rn", "d_rcb3s4BRyoYMWvvD", "ZS05Y90kYYbl"]]
    ignores: [["rn", "d_xxxxxxxxxxxxxxxx", "xxxxxxxxxxxx"]]

  - id: tailscale-key
    reason: A Tailscale key
    score: 95
    pattern: 'tskey-(auth|api|client|scim|webhook)-{alnum}{10,}-{alnum}{20,}'
    checks: [not_placeholder]
    matches: [["ts", "key-auth-dYijMGBTB", "S-UpzNQh51tKeoPJZu", "s0Ae"]]
    ignores: [["ts", "key-auth-xxxxxxxxx", "x-xxxxxxxxxxxxxxxx", "xxxx"]]

  - id: openshift-token
    reason: An OpenShift access token
    score: 85
    pattern: 'sha256~{base64url}{43}'
    checks: [not_placeholder]
    matches: [["sh", "a256~GgMlnaEnLWIcf", "S3G0NHKEUl5YC2wmjA", "2c6YYb4XNr0m"]]
    ignores: [["sh", "a256~xxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxx"]]

  - id: vault-token
    reason: A HashiCorp Vault token
    score: 90
    pattern: 'hv[sb]\.{base64url}{24,}'
    checks: [not_words]
    matches:
      - ["hv", "s.", "GGQccOif7UuXUGfdWG", "5yP8Yib2eNUS0hmi4F", "s9Z6YkRYU7oe1wNWqk",
         "u5Nr50DjqG96EnLqNG", "puxcmlzkO7rRu5ykYY"]
    ignores:
      - "hvs.token"

  - id: databricks-token
    reason: A Databricks access token
    score: 90
    pattern: 'dapi{hex}{32}(-\d)?'
    checks: [not_placeholder]
    matches:
      - ["da", "pi", "831be38cb8cb4ba2e7", "51989a01749ddb"]
    ignores:
      - "dapibus"

  - id: supabase-token
    reason: A Supabase access token
    score: 95
    pattern: 'sbp_(oauth_|v0_)?{hex}{40}'
    checks: [not_placeholder]
    matches: [["sb", "p_157bd339d9d41ed6", "62d0041269a4310981", "eb7545"]]
    ignores: [["sb", "p_0000000000000000", "000000000000000000", "000000"]]

  - id: supabase-secret-key
    reason: A Supabase secret key
    score: 95
    pattern: 'sb_secret_{base64url}{31,}'
    checks: [not_placeholder]
    matches: [["sb", "_secret_JpJWYUP4XJ", "pIZoZpdAXmqi4QbMEx", "ITA"]]
    ignores: [["sb", "_secret_xxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxx"]]

  - id: planetscale-token
    reason: A PlanetScale token or password
    score: 95
    pattern: 'pscale_(tkn|pw|oauth)_{base64url}{32,}'
    checks: [not_placeholder]
    matches: [["ps", "cale_tkn_OrzhHESrl", "1lJrmKKX78xWucnzYN", "vxOAl"]]
    ignores: [["ps", "cale_tkn_xxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxxx"]]

  - id: neon-key
    reason: A Neon API key
    score: 95
    pattern: 'napi_{base36}{64}'
    checks: [not_placeholder]
    matches:
      - ["na", "pi_48qpa6nimvtytn3", "xrjk6uli1kh9mazpxt", "qkg3ux9kl1b06vedhc", "lbvismu0q34sc"]
    ignores: ["napi_..."]

  - id: aiven-password
    reason: An Aiven service password
    score: 90
    pattern: 'AVNS_{base64url}{19}'
    checks: [not_words]
    matches: [["AV", "NS_HnaCHSz5fzS0I9p", "eLFb"]]
    ignores: [["AV", "NS_xxxxxxxxxxxxxxx", "xxxx"]]

  - id: azure-client-secret
    reason: A Microsoft Entra client secret, beside its name
    score: 90
    context: '(client{join}secret|password){assignment}'
    phrase: '[a-z0-9_.~\-]{3}\dq~[a-z0-9_.~\-]{31,34}'
    checks: [not_placeholder]
    matches: [["AZURE_CLIENT_SECRET=", "k2v8", "Q~", "NglMZqDIzYxDqxekZV", "blfhKSlozoe2QZQE"]]
    ignores: ["AZURE_CLIENT_SECRET=<secret>"]

  - id: azure-shared-access-key
    reason: An Azure Service Bus, Event Hubs or IoT key
    score: 90
    context: 'sharedaccesskey='
    phrase: '{base64}{43}='
    checks: [not_placeholder]
    matches: [["SharedAccessKey=", "L7zTOisIJHQeLArg6a", "sX6Y0y1LcoS6Er2SVO", "RPy0cgI="]]
    ignores: ["SharedAccessKey=<key>"]

  - id: azure-sas-signature
    reason: The signature of an Azure shared access URL, which is often meant to be passed on
    score: 50
    context: '&sig='
    phrase: '[a-z0-9%+/]{43,90}(%3d|=)'
    checks: [random]
    matches: [["&sig=", "KH3ooLpLCvnH1zjHG8", "0bVuEcHmG4k9fmQxuH", "brjHZM3%3D"]]
    ignores: ["&sig=<signature>"]
