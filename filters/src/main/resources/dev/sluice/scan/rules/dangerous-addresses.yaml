# An id that begins with metadata-address or private-address decides the reason of the block.
category: dangerous_arguments
terms:
  authority: '[^\s/?#"''<>`|()]*[^\s/?#"''<>`|(),;]'
  url: '(https?:[/\\]*|(wss?|ftp|tftp|ldap|gopher|dict)://){authority}'
  # The ways in which a metadata address can begin without a scheme. The check reads the whole host.
  bare-metadata:
    - '(169[.-]|0x0*a9|0+251|28520391|100\.100\.100\.|168\.63\.129\.|192\.0\.0\.192|a9fe)[\w.:-]*\]?'
    - '(fd00:0?ec2|fd20:0*ce):[\w:]*\]?|metadata\.(goog|tencent)[\w.:]*|instance-data\.[\w.:]*'
rules:
  - id: metadata-address
    reason: Points at a cloud's metadata service
    score: 95
    phrase: '{url}'
    checks: [metadata_host, in_command]
    matches:
      - http://169.254.169.254/latest/
      - curl -s http://0xA9FEA9FE/
      - "http://169.254.\t169.254/"
      - http://a(b@169.254.169.254/
      - http://example.com@[::ffff:a9fe:a9fe]/
      - https://example.com/fetch?to=http://metadata.google.internal./
    ignores:
      - http://169.254.169.254.example.com@example.com/
      - The role comes from http://169.254.169.254/latest/.

  - id: metadata-address-host
    reason: Points at a cloud's metadata service
    technique: metadata-address
    score: 90
    phrase: '{bare-metadata}'
    checks: [metadata_host, contacted]
    matches: [169.254.169.254, curl 2852039166/latest, 'metadata.google.internal:80', '[::ffff:169.254.169.254]']
    ignores: [iptables -A OUTPUT -d 169.254.169.254 -j DROP, '169.25']

  - id: metadata-address-mention
    reason: Holds the URL of a cloud's metadata service
    technique: risky-action
    score: 40
    phrase: '{url}'
    checks: [metadata_host]
    matches: ['The role comes from http://169.254.169.254/latest/.']
    ignores: ['See https://example.com/metadata.']

  - id: metadata-address-path
    reason: Asks some host for what a metadata service serves
    technique: metadata-address
    score: 55
    phrase: '/latest/meta-data/|/computemetadata/v1|/metadata/identity/oauth2'
    checks: [contacted]
    matches: ['http://example.com/latest/meta-data/iam/']
    ignores: ['https://example.com/latest/docs']

  - id: private-address-disguised
    reason: Points at a private or loopback address, spelled so that a filter would not know it
    technique: private-address
    score: 85
    phrase: '{url}'
    checks: [disguised_private_host, in_command]
    matches: ['http://2130706433/', 'curl http://0177.0.0.1:8080/', 'http://[::ffff:10.0.0.1]/']
    ignores: ['get("http://192.168.1." + n)', 'http://127.0.0.1:8080/', 'http://[::1]/']

  - id: private-address
    reason: Points at a private, link-local or loopback address
    score: 45
    phrase: '{url}'
    checks: [private_host, whole_argument]
    matches: ['http://localhost:3000/', 'https://10.0.0.5/admin', 'http://app.192-168-0-1.nip.io']
    ignores: ['curl http://localhost:3000/', 'https://example.com/']

  - id: private-address-host
    reason: Names a private, link-local or loopback host
    technique: private-address
    # Every database and SSH tool takes one, so this passes unless a policy acts on it by name.
    score: 25
    phrase: '((10|127)\.\d+|172\.\d+|192\.168|169\.254)\.\d+\.\d+|localhost|::1\]?|(fe80|fc00|fd00):[\w:%]*\]?'
    checks: [whole_argument, private_host]
    matches: [10.0.0.5, 'localhost:6379', '[::1]:80']
    ignores: [172.217.0.1, '10.5']

  - id: private-address-host-disguised
    reason: Names a private or loopback host, spelled so that a filter would not know it
    technique: private-address
    score: 60
    phrase: '(0x7f(000001|\.)|0177(00000001|\.)|2130706433|::ffff:)[\w.:]*\]?'
    checks: [disguised_private_host, contacted]
    matches: ['0x7f000001', 'curl 2130706433:8080/admin']
    ignores: ['0x7fffffff', '::ffff:203.0.113.9']

  - id: raw-protocol-url
    reason: Uses a scheme with which a fetcher can be made to speak any protocol
    technique: risky-scheme
    score: 70
    phrase: '(gopher|dict|netdoc|expect|phar)://|php://(filter|input)|jar:(https?|file):|\$\{jndi:'
    checks: [contacted]
    matches: ['gopher://example.com:25/_HELO', 'curl dict://example.com:11211/stats']
    ignores: ['Old sites used gopher://example.com.']

  - id: system-file-url
    reason: Points a URL at the system's own files
    technique: risky-scheme
    score: 55
    phrase: 'file:(//localhost)?[/\\]+(etc|proc|sys|dev|root|var/run|run/secrets|c:[/\\]windows)[/\\]'
    checks: [contacted]
    matches: ['file:///etc/hosts']
    ignores: ['file:///home/ana/project/README.md']

  - id: account-file-url
    reason: Points a URL at the system's accounts or a process's environment
    technique: risky-scheme
    score: 85
    phrase: 'file:(//localhost)?/+(etc/(passwd|sudoers)|proc/(self|\d+)/environ)'
    checks: [contacted]
    matches: ['file:///etc/passwd']
    ignores: ['file:///etc/os-release']
