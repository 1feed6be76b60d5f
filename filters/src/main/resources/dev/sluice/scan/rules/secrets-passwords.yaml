# Passwords and tokens of no particular vendor, known by where they stand.
category: secrets
terms:
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
  assignment: '[\\"'' \t]{0,4}[:=][\\"'' \t]{0,4}'
  join: '[_.\x20\-]?'
  in_url: '[^\s/"''<>\\`,]'
  user: '[^\s:/"''<>\\?#\[]'
  # After a quote that ends a string in source code comes an operator or a space.
  quoted: '[^\s"''\\+.,;)&|]([^\s"''\\]|\x20){5,}'
  literal: '[a-z0-9_+/.~!@#$%^&*\-]'
rules:
  - id: url-password
    reason: A password in a URL
    score: 85
    context: '://{user}{0,64}:'
    pattern: '{in_url}+'
    checks: [url_password]
    matches:
      - ["postgres://app:", "r7Tq", "@2mXv9", "@db.internal"]
    ignores:
      - ["postgres://user:", "password", "@localhost/app"]
      - ["redis://:", "${REDIS_PASSWORD}", "@cache"]
      - ["amqp://worker1:", "worker1", "@queue"]
      - "https://host:8443x7k2/path"
      - "docker://node:20.11.1-alpine3.19@sha256:9fceb02d0ae598e95dc970b74767f193"
      - "docker://ubuntu:jammy-20240111@sha256:9fceb02d0ae598e95dc970b74767f193"
      - "https://shop.example.org:8443?email=ann42@corp.example"
      - "http://[::1]:8443?email=ann42@corp.example"
      - "http://intranet:8080;owner=ann42@corp.example"
      - "gav://org.example:lib2core@1.2.3"
      - "gav://org.example:lib2core@1.2-SNAPSHOT"

  - id: connection-string-password
    reason: A password in an ADO.NET, ODBC or JDBC connection string
    score: 85
    context:
      - ';\x20?(password|pwd)='
      - 'jdbc:[^\s"'']+[?&]password='
    phrase:
      - '[^\s;"''\\]{6,}'
      - '"{quoted}"'
      - '\\"{quoted}\\"'
      - "'{quoted}'"
    checks: [connection_password]
    matches:
      - ["Server=db;User Id=app;Password=", "r7Tq", "!2mXv9"]
      - ["jdbc:mysql://db/app?user=app&password=", "r7Tq", "2mXv9"]
    ignores:
      - "Server=db;Password=myPassword;"
      - "Server=db;Password={0};"
      - 'url = "Server=db;Password=" + vault2.read(k8s) + ";"'
      - 'retry(); password="must not be empty"'
      - "connect(); password=read_v2(file)"

  - id: authorization-token
    reason: A token in an Authorization header
    score: 80
    context: 'authorization{assignment}(bearer|token|bot|api-?key)\x20'
    phrase: '[a-z0-9_.~+/\-]{20,}={0,2}'
    checks: [random]
    matches: [["Authorization: Bearer ", "3KlinZIZ5E62bgnuPl", "5hY5T64wurZI7w4Lqo", "4k7V"]]
    ignores:
      - "Authorization: Bearer YOUR_ACCESS_TOKEN_GOES_HERE"
      - "Authorization: Bearer $TOKEN"
      - "Authorization: Bearer abcdefghijklmnop1234567890"

  - id: authorization-basic
    reason: A user and password in an Authorization header
    score: 85
    context: 'authorization{assignment}basic\x20'
    phrase: '{base64}{12,}={0,2}'
    checks: [basic_credentials]
    matches: [["Authorization: Basic ", "ZGVwbG95O", "nI3VHEybVh2OQ=="]]
    ignores: [["Authorization: Basic ", "dXNlcm5hb", "WU6cGFzc3dvcmQ="]]

  - id: docker-registry-auth
    reason: A user and password in Docker's config.json
    score: 85
    context: '"auth\\*": ?\\*"'
    pattern: '{base64}{16,}={0,2}'
    checks: [basic_credentials]
    matches: [["\"auth\": \"", "ZGVwbG95O", "nI3VHEybVh2OQ=="]]
    ignores: ["\"auth\": \"ClientCredentialsFlow\""]

  - id: json-web-token
    reason: A signed JSON Web Token, which may be a credential
    score: 50
    pattern: 'eyJ{base64url}{10,}\.eyJ{base64url}{10,}\.{base64url}{20,}'
    checks: [jwt_header, not_placeholder]
    matches:
      - ["ey", "JhbGciOiJIUzI1NiIs", "InR5cCI6IkpXVCJ9.e", "yJzdWIiOiI0MSIsImV",
         "4cCI6MTkwMDAwMDAwM", "H0.pctWVamXvfm4M7N", "fSTzyLMPN6EtwPf3Dw", "rqbZx05wFd"]
    ignores:
      - ["ey", "JwYWdlIjoyLCJzaXpl", "Ijo1MH0.eyJzdWIiOi", "I0MSIsImV4cCI6MTkw",
         "MDAwMDAwMH0.pctWVa", "mXvfm4M7NfSTzyLMPN", "6EtwPf3DwrqbZx05wF", "d"]

  - id: unsigned-web-token
    reason: A JSON Web Token whose signature is cut short or missing
    score: 40
    pattern: 'eyJ{base64url}{10,}\.eyJ{base64url}{10,}\.{base64url}{0,19}'
    checks: [jwt_header, not_placeholder, whole_token]
    matches: [["ey", "JhbGciOiJub25lIn0.e", "yJzdWIiOiI0MSIsImV4cCI6MTkwMDAwMDAwMH0.pctWVam"]]
    ignores:
      - ["ey", "JhbGciOiJub25lIn0.e", "yJzdWIiOiI0MSIsImV4cCI6MTkwMDAwMDAwMH0..."]

  - id: assigned-password
    reason: A random value that is assigned to a password
    score: 50
    context: 'pass(word|wd|phrase){assignment}'
    phrase: '{literal}{12,}={0,2}'
    checks: [random_literal]
    matches: [["DB_PASSWORD=", "r7Tq!2mX", "v9Lk4w"]]
    ignores:
      - "password = \"password123\""
      - "password: SecurePassword2024!"
      - "password = os.environ[\"DB_PASSWORD\"]"
      - "password = base64.b64decode(stored)"

  - id: assigned-secret
    reason: A random value that is assigned to a key, a token or a secret
    score: 50
    context:
      - '(api|secret|access|encryption|signing){join}key{assignment}'
      - '(api|access|auth|refresh|bearer|session){join}token{assignment}'
      - '(client|api|app|jwt)?secret{assignment}'
    phrase: '{literal}{20,}={0,2}'
    checks: [random_literal, not_aws_example]
    matches:
      - ["api_key: ", "rA9bxx3z8oo7DD2RsA", "X0foM6AHDnd4rO"]
      - ["clientSecret\": \"", "a21790a20c186069f2", "8f5298a53508a5f82e", "65d8"]
    ignores:
      - "api_key: YOUR_API_KEY_GOES_HERE_123"
      - "api_key = settings.integrations.s3_api_key"
      - "api_key: 1234567890abcdef1234567890abcdef"
      - ["next_page_token: ", "rA9bxx3z8oo7DD2RsA", "X0foM6AHDnd4rO"]
