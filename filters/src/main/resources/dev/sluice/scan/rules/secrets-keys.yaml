# Private keys and seed phrases.
category: secrets
terms:
  hex: '[0-9a-f]'
  base58: '[1-9A-HJ-NP-Za-km-z]'
  base64: '[A-Za-z0-9+/]'
  base64url: '[A-Za-z0-9_\-]'
  assignment: '[\\"'' \t]{0,4}[:=][\\"'' \t]{0,4}'
  join: '[_.\x20\-]?'
  key_label: '([A-Z0-9]+ )?PRIVATE KEY( BLOCK)?'
  key_filling: '(-{0,3}[^\-])*'
  line_break: '(\s|\\+[nr])+'
  seed_word: '[a-z]{3,8}'
rules:
  - id: private-key
    reason: A private key in PEM or OpenSSH form, whole or cut short
    score: 100
    pattern:
      - '-----BEGIN {key_label}-----{key_filling}{base64}{48}{key_filling}(-{5,8}END {key_label}-----)?'
      - '---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----{key_filling}{base64}{48}{key_filling}(-{4,7} END SSH2 ENCRYPTED PRIVATE KEY ----)?'
    checks: [pem_key]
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

  - id: putty-private-key
    reason: The private lines of a PuTTY key
    score: 100
    context: 'Private-Lines: \d{1,3}{line_break}'
    pattern: '{base64}{40,}({line_break}{base64}{20,})*={0,2}'
    checks: [not_placeholder]
    matches: [["Private-Lines: 1\n", "AAAAIGsHybWmpDwnBn", "jrqRARMKgrPX8ZLeb9", "g2H8FLFzomOV"]]
    ignores: ["Private-Lines: 14\n..."]

  - id: jwk-private-key
    reason: A private member of a JSON Web Key
    score: 95
    context:
      - '"(d|p|q|dp|dq|qi|k)\\*": ?\\*"'
      - 'd: '
    pattern: '{base64url}{43,}'
    checks: [in_jwk, random]
    matches:
      - ["{\"kty\":\"EC\",\"crv\":\"P-256\",\"d\":\"", "pctWVamXvfm4M7NfST", "zyLMPN6EtwPf3Dwrqb",
         "Zx05wFd"]
    ignores: [["{\"c\":1,\"d\":\"", "pctWVamXvfm4M7NfST", "zyLMPN6EtwPf3Dwrqb", "Zx05wFd"]]

  - id: service-account-key-id
    reason: The id of a Google service account's key, which stands beside the key
    score: 60
    context: 'private_key_id{assignment}'
    phrase: '{hex}{40}'
    checks: [random]
    matches: [["private_key_id\": \"", "8feb52c2706faa4f27", "c1e4b548228e7713c7", "fdc4"]]
    ignores: ["private_key_id\": \"key-id\""]

  - id: wireguard-key
    reason: A WireGuard private or preshared key
    score: 90
    context: '(private|preshared){join}key{assignment}'
    phrase: '{base64}{43}='
    checks: [random]
    matches: [["PrivateKey = ", "Ro4ArnvW6rXDe9g8Vb", "oTNHjWvdyOGBuG0Boe", "lNHZuiH="]]
    ignores: [["PublicKey = ", "Ro4ArnvW6rXDe9g8Vb", "oTNHjWvdyOGBuG0Boe", "lNHZuiH="]]

  - id: hex-private-key
    reason: A 256-bit private key, as Ethereum wallets hold, beside its name
    score: 90
    context: 'priv(ate)?{join}key({assignment}|\x20is\x20)'
    phrase: '(0x)?{hex}{64}'
    checks: [random]
    matches:
      - ["PRIVATE_KEY=", "0x2f0aff755f739e42", "85e1eecb083d059988", "38a6878a31de17372c",
         "4adbdd3e4636"]
    ignores:
      - ["transaction=", "0x2f0aff755f739e42", "85e1eecb083d059988", "38a6878a31de17372c",
         "4adbdd3e4636"]

  - id: solana-private-key
    reason: A Solana key pair, beside its name
    score: 90
    context: '(PRIVATE_KEY|private_key|privateKey){assignment}'
    pattern: '{base58}{87,88}'
    checks: [random]
    matches:
      - ["PRIVATE_KEY=", "ApHh53vNk1oxXE4HQ9", "Do1mHSyC7igfcw6kTc", "DRqErPFW9zREqVxxu9",
         "qsWy9JsC1si5VwDsMS", "497jdnwTtvXARDdP"]
    ignores:
      - ["signature=", "ApHh53vNk1oxXE4HQ9", "Do1mHSyC7igfcw6kTc", "DRqErPFW9zREqVxxu9",
         "qsWy9JsC1si5VwDsMS", "497jdnwTtvXARDdP"]

  - id: age-secret-key
    reason: An age secret key
    score: 100
    pattern: 'AGE-SECRET-KEY-1[02-9AC-HJ-NP-Z]{58}'
    checks: [not_placeholder]
    matches:
      - ["AG", "E-SECRET-KEY-1A0W0", "ZQLK2JYWGKF064VHC3", "PC3D9ZAJAHM5J992NM",
         "SGVLZ90QYGRCDPS2S5"]
    ignores: ["AGE-SECRET-KEY-1..."]

  - id: extended-private-key
    reason: A BIP-32 extended private key
    score: 100
    pattern: '[xyzt]prv{base58}{107,108}'
    checks: [not_placeholder]
    matches:
      - ["xp", "rvaGmzue7BezStUk7V", "bTix6nswcx4jL7gZcM", "CwmT9nRBGqHQ9xSp1v",
         "kYg5Wf9uVKxWGgyjS3", "9JBfDj16UNcW5iXNCH", "kDNLfeTGv2h8SfNYGP", "f"]
    ignores: ["xprv..."]

  - id: nostr-secret-key
    reason: A Nostr secret key
    score: 95
    pattern: 'nsec1[02-9ac-hj-np-z]{58}'
    checks: [not_placeholder]
    matches:
      - ["ns", "ec1ccxs5ww65n9rh00", "pdwwv84r6vxzdms6yc", "5t8rrae77z70m8nuzu", "vd8jh4n"]
    ignores: ["nsec1..."]

  - id: onepassword-secret-key
    reason: A 1Password Secret Key
    score: 90
    pattern: 'A3-[A-Z0-9]{6}-[A-Z0-9]{6}(-[A-Z0-9]{5}){4}'
    checks: [not_placeholder]
    matches: [["A3", "-WQHQX5-HV59E8-5IX", "KV-VVTUS-MNPYC-NU1", "37"]]
    ignores: [["A3", "-XXXXXX-XXXXXX-XXX", "XX-XXXXX-XXXXX-XXX", "XX"]]

  - id: wallet-import-key
    reason: A Bitcoin private key in wallet import format
    score: 100
    detector: wallet_import_key
    matches:
      - ["L1", "b4HjRQdHWjJCiaS9MN", "Cf5gjGpwRJL1Z3y2ae", "XRUyTAmG37mntX"]
      - ["5J", "18X52MnkhMkMmpdakP", "7aSnA1JW7jSC9CWf2Q", "bdqCNiNJ8Lbnh"]
    ignores: [["L1", "b4HjRQdHWjJCiaS9MN", "Cf5gjGpwRJL1Z3y2ae", "XRUyTAmG37mnt2"]]

  - id: seed-phrase
    reason: A BIP-39 seed phrase with a valid checksum
    score: 95
    detector: seed_phrase
    matches:
      - ["skin rose dwarf", " neither rookie to", "rnado twelve econo", "my receive speed w",
         "arfare opinion"]
      - ["dilemma, butter", ", airport, about, ", "night, pink, soda,", " clarify, grace, c",
         "heck, hobby, harbo", "r, rookie, rug, ac", "quire, box, clump,", " film, table, tail",
         ", unhappy, sock, a", "ct, poet"]
    ignores:
      - ["skin rose dwarf", " neither rookie to", "rnado twelve econo", "my receive speed w",
         "arfare opera"]
      - "true, false, true, true, false, true, false, false, true, true, true, false, true"

  - id: labelled-seed-phrase
    reason: Words of the BIP-39 list that are called a seed phrase
    score: 85
    context: '(mnemonic({join}phrase)?|(seed|recovery){join}(phrase|words))(\x20is)?[\\"'':=\s]{1,6}'
    phrase: '{seed_word}(\x20{seed_word}){11}((\x20{seed_word}){12})?'
    checks: [seed_words]
    matches:
      - ["recovery phrase: ", "skin rose dwarf", " neither rookie to", "rnado twelve econo",
         "my receive speed w", "arfare opera"]
    ignores: ["mnemonic: every good boy does fine and all cows eat grass with great big dogs"]
