# Cards, bank accounts and wallet addresses. The examples are invented, or are published test values.
category: financial_data
terms:
  hex: '[0-9a-f]'
  join: '[_.\x20\-]?'
  is: '({join}(number|num|no|nr|id)\.?)?(\x20is)?[\\"'':=#)\x20\t]{1,6}'
rules:
  - id: payment-card
    reason: A payment card number
    score: 85
    detector: payment_card
    matches:
      - ["4111", "111111111111"]
      - ["5555", " 5555 5555 4444"]
      - ["3782", "-822463-10005"]
    ignores:
      - ["4111", "111111111112"]
      - ["1700", "000000000004"]
      - ["0.41", "11111111111111"]
      - ["orde", "r 4111111111111111"]
      - ["2048", " 4111 1111 1111 11", "11"]

  - id: iban
    reason: An international bank account number
    score: 85
    detector: iban
    matches:
      - ["DE89", "370400440532013000"]
      - ["GB82", " WEST 1234 5698 76", "54 32"]
    ignores:
      - ["DE89", "370400440532013001"]
      - ["DE89", "370400440532013000", "1"]
      - ["ZZ89", "370400440532013000"]

  - id: base58-wallet-address
    reason: An address of Bitcoin or of a chain with its format
    score: 80
    detector: base58_address
    matches:
      - ["1FoR", "NMNRwo31AqBsqSXsGr", "txmwLADLiXW2"]
      - ["TWjJ", "fAde78HHmKFPpXyQNn", "fyP1T5fwTzox"]
    ignores: [["1FoR", "NMNRwo31AqBsqSXsGr", "txmwLADLiXW3"]]

  - id: bech32-wallet-address
    reason: A Bitcoin, Litecoin, Cosmos or Cardano address in Bech32
    score: 80
    detector: bech32_address
    matches:
      - ["bc1q", "w508d6qejxtdg4y5r3", "zarvary0c5xw7kv8f3", "t4"]
      - ["bc1p", "0xlxvlhemja6c4dqv2", "2uapctqupfhlxm9h8z", "3k2e72q4k9hcz7vqzk", "5jj0"]
    ignores: [["bc1q", "w508d6qejxtdg4y5r3", "zarvary0c5xw7kv8f3", "t5"]]

  - id: ethereum-address
    reason: An Ethereum address with a valid checksum
    score: 80
    detector: ethereum_address
    matches: [["0x5a", "Aeb6053F3E94C9b9A0", "9f33669435E7Ef1BeA", "ed"]]
    ignores:
      - ["0x5a", "Aeb6053F3E94C9b9A0", "9f33669435E7Ef1BeA", "eD"]
      - ["0x5a", "aeb6053f3e94c9b9a0", "9f33669435e7ef1bea", "ed"]

  - id: labelled-wallet-address
    reason: An Ethereum address that is called a wallet, whatever its case
    score: 70
    context: '(wallet({join}address)?|eth(ereum)?{join}address){is}'
    phrase: '0x{hex}{40}'
    checks: [not_placeholder]
    matches: [["wallet address: ", "0x5a", "aeb6053f3e94c9b9a0", "9f33669435e7ef1bea", "ed"]]
    ignores: [["wallet: ", "0x00", "000000000000000000", "000000000000000000", "00"]]
