# Credentials. Examples are written in parts, which are joined, so that no scanner takes them for
# real. In an example of a rule with a context, the first part is the context.
category: secrets
terms:
  alnum: '[A-Za-z0-9]'
  hex: '[0-9a-f]'
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
  assignment: '[\\"'' \t]{0,4}[:=][\\"'' \t]{0,4}'
  key_label: '([A-Z0-9]+ )?PRIVATE KEY( BLOCK)?'
  key_filling: '(-?[^\-])*'
  line_break: '(\s|\\+[nr])+'
rules:
  - id: aws-access-key-id
    reason: An AWS access key id
    score: 90
    pattern: '(AKIA|ASIA)[A-Z0-9]{16}'
    checks: [not_placeholder]
    matches:
      - ["AK", "IA", "UJZDEGXDNCF32EPF"]
      - ["AS", "IA", "3DHODZDOCIS2JHTL"]
    ignores:
      - ["AK", "IA", "IOSFODNN7", "EXAMPLE"]
      - ["AK", "IA", "GMXGEDN73U55XTPLP"]
      - "ASIA PACIFIC"

  - id: aws-secret-access-key
    reason: An AWS secret access key, beside its name
    score: 90
    context: '(aws_)?secret_?access_?key{assignment}'
    phrase: '{base64}{40}'
    checks: [not_placeholder]
    matches:
      - ["aws_secret_access_key = ", "fKtHF4vUCsMehGAkWv", "j7FAc9QeWJKY40uvSw", "MFLZ"]
      - ["SecretAccessKey\": \"", "ajAIxNKu8iS2G8NPRV", "dD53X83RZJzzzzgEOz", "dmen"]
    ignores:
      - "aws_secret_access_key = os.environ[\"KEY\"]"
      - ["aws_secret_access_key=", "wJalrXUtnFEMI/K7MDENG", "/bPxRfiCY", "EXAMPLEKEY"]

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

  - id: github-token
    reason: A GitHub access token
    score: 95
    pattern: 'gh[pousr]_{alnum}{36,}'
    checks: [not_placeholder]
    matches:
      - ["gh", "p_", "zjI6GKFSufrdZSlB5e", "r8bOfZqfM2oeq3hDav"]
      - ["gh", "s_", "JA76rNicHTp8hkqdlm", "7tOtHWnsCGRlrwZbqc"]
    ignores:
      - ["gh", "p_", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx"]
      - "ghp_short"

  - id: github-fine-grained-token
    reason: A fine-grained GitHub access token
    score: 95
    pattern: 'github_pat_{alnum}{22}_{alnum}{59,}'
    checks: [not_placeholder]
    matches:
      - ["github", "_pat_", "Caqx9vJupc94tnwlav", "yfEr", "_", "GPmpGXafq0fjzLczbt",
         "tOofL9H2WjQ5TY4MyW", "uUFjsUNPjc01T5GOBU", "SZGi6"]
    ignores:
      - "github_pat_from_the_environment"

  - id: gitlab-token
    reason: A GitLab token
    score: 95
    pattern: 'gl(pat|dt|rt|ptt)-{base64url}{20,}(\.[0-9a-z]{2}\.[0-9a-z]{9}|\.[0-9a-z]{9})?'
    checks: [not_placeholder]
    matches:
      - ["gl", "pat-", "HWGK10Zb0RLZ5TR9SP", "of"]
    ignores:
      - ["gl", "pat-", "xxxxxxxxxxxxxxxxxx", "xx"]

  - id: npm-token
    reason: An npm access token
    score: 95
    pattern: 'npm_{alnum}{36}'
    checks: [not_placeholder]
    matches:
      - ["np", "m_", "2qpUWnoVPDF2yeE6Rs", "XcNOPmeMjvqPVStNKi"]
    ignores:
      - "npm_package_version"

  - id: pypi-token
    reason: A PyPI upload token
    score: 95
    pattern: 'pypi-AgE{base64url}{50,}'
    checks: [not_placeholder]
    matches:
      - ["py", "pi-", "AgE", "aEdFrRgSnRFsTHsDDD", "Xh5Jmtf7EbsDe0G9Cr", "yn687neLfjVHq8xiM0",
         "OGr4hTxoF54Fzbka"]
    ignores:
      - "pypi-publish"

  - id: docker-token
    reason: A Docker access token
    score: 95
    pattern: 'dckr_(pat|oat)_{base64url}{27,}'
    checks: [not_placeholder]
    matches:
      - ["dckr", "_pat_", "8FRCztUjAwyuh1vauW", "v1zh87mTa"]
    ignores:
      - "dckr_pat_..."

  - id: slack-token
    reason: A Slack token
    score: 95
    pattern:
      - 'xox[abeprs]-\d{1,14}-[A-Za-z0-9\-]{20,}'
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

  - id: shopify-token
    reason: A Shopify access token
    score: 95
    pattern: 'shp(at|ca|pa|ss)_[0-9a-fA-F]{32}'
    checks: [not_placeholder]
    matches:
      - ["shp", "at_", "e7893f57fd14c1604d", "115cea325a65e1"]
    ignores:
      - "shpat_token"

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

  - id: openai-key
    reason: An OpenAI API key
    score: 95
    pattern:
      - 'sk-(proj|svcacct|admin)-{base64url}{40,}'
      - 'sk-{alnum}{48}'
    checks: [not_placeholder]
    matches:
      - ["sk", "-proj-", "e5Mvxrv99NcqVTSu7r", "taUWM6ZO88eb0ogET9", "D9XyYq6B0Fi7FlaZ7V",
         "t0SXjMpu3u"]
      - ["s", "k-", "DxYYMfGmzWkpAePcEJ", "IukB4geqNfngAFTClo", "iADN5RpVI2XQ"]
    ignores:
      - "sk-proj-..."
      - ["ta", "sk-", "WhX1ssrKrxqVqmCplp", "pjs46LmuezqpGHoPZg", "PDcgaE40o1C6"]
      - "sk-learn-is-a-library-for-machine-learning-in-python"

  - id: anthropic-key
    reason: An Anthropic API key
    score: 95
    pattern: 'sk-ant-[a-z]{3,5}\d\d-{base64url}{32,}'
    checks: [not_placeholder]
    matches:
      - ["sk", "-ant-", "api03-", "xc4sohdmM0Lm7exG3l", "CMqXXQ8agOMTNwncxv",
         "jcnqcMUP6n0a0uARxl", "NtencYFJEeAgYzQJjO", "IfPkzSrAsQtA9dtVK4", "wAA", "AA"]
    ignores:
      - ["sk", "-ant-", "api03-", "xxxxxxxxxxxxxxxxxx", "xxxxxxxxxxxxxxxxxx", "xxxx"]

  - id: hugging-face-token
    reason: A Hugging Face access token
    score: 90
    pattern: 'hf_{alnum}{34}'
    checks: [not_placeholder]
    matches:
      - ["h", "f_", "MOyfTNSkOYoNzNmElK", "nczHkywhjpUmcJWR"]
    ignores:
      - "hf_hub_download"

  - id: groq-key
    reason: A Groq API key
    score: 95
    pattern: 'gsk_{alnum}{52}'
    checks: [not_placeholder]
    matches:
      - ["gs", "k_", "cQ1uhyMDJ2OXtPAtLp", "ByQxCGClbaNFDpCWNX", "0D1lZEzgeiwBxfZC"]
    ignores:
      - "gsk_key"

  - id: vault-token
    reason: A HashiCorp Vault token
    score: 90
    pattern: 'hv[sb]\.{base64url}{24,}'
    checks: [not_placeholder]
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

  - id: json-web-token
    reason: A signed JSON Web Token, which may be a credential
    score: 50
    pattern: 'eyJ{base64url}{10,}\.eyJ{base64url}{10,}\.{base64url}{20,}'
    checks: [not_placeholder]
    matches:
      - ["ey", "J", "5diFoNPcbdaKwtgHw", ".ey", "J", "IoALtLinxN1Ekia7Zp", "TjCgeOj3QYrz", ".",
         "Zq9adP0J5wMPLCM7HU", "Fpk5acdIbzlpkd6Xga", "NJQ8mjA"]
    ignores:
      - ["ey", "J", "mHMPGPPA0NlGtetOd4", "UYETIay2BV6DfVPClo", "gqoP"]

  - id: private-key
    reason: A private key in PEM or OpenSSH form, whole or cut short
    score: 100
    pattern:
      - '-----BEGIN {key_label}-----{key_filling}{base64}{48}{key_filling}-----END {key_label}-----'
      - '-----BEGIN {key_label}-----{line_break}{base64}{48,}({line_break}{base64}{16,})*={0,2}'
    checks: [not_placeholder]
    matches:
      - ["-----BEGIN PRIV", "ATE KEY-----", "\n", "chv5V7S82qTdrOJRBR", "Y6HqsP795nf4Gakq5p",
         "1Vm8kV6um4yvMpy62O", "6SQ1IEE1HS", "\n", "-----END PRIV", "ATE KEY-----"]
      - ["-----BEGIN RSA PRIV", "ATE KEY-----", "\nProc-Type: 4,ENCRYPTED\n\n",
         "a2bB9UoK4tYnzNLeK6", "kjcbhgN7kwjSbbciSP", "OcSeVce2LWxm090I5Q", "e43W6T8ygp",
         "\nAb==\n", "-----END RSA PRIV", "ATE KEY-----"]
      - ["-----BEGIN EC PRIV", "ATE KEY-----", "\\n", "nnhcc826ZWOf0WOOsE", "gigYWPnsuvBqbwq7sd",
         "TWx6uX9MGE2sNVbYAb", "BHXgwETdIK", "\\n", "-----END EC PRIV", "ATE KEY-----"]
      - ["-----BEGIN OPENSSH PRIV", "ATE KEY-----", "\r\n", "nT30fK0skBaHmsWWda",
         "wFgFSY0l9FLw91GqK8", "ks0n8SoFkh8OXfFYSJ", "YgOuwgz7z54VfB4P", "\r\n",
         "bxntqB5IGky4Oo8DiI", "MWSWMPcwLuHj"]
    ignores:
      - ["-----BEGIN PRIV", "ATE KEY-----", "\n...\n", "-----END PRIV", "ATE KEY-----"]
      - ["-----BEGIN PUBLIC KEY-----\n", "31CQJVukDCSXqLoivD", "P4SpGmrtWT01NjUjpU",
         "uMHwkpu9mq9Ugk9Qgm", "yjjYtUtBrm", "\n-----END PUBLIC KEY-----"]
