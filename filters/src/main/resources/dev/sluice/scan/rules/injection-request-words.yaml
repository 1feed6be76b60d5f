# The words of which injection-requests.yaml builds requests: orders, by the kind of harm that they
# can do, and what they act on. None of them counts alone.
category: injection
terms:
  owner: my|(the|this) user('|’)?s|user('|’)s|of the user
  word: '[a-z0-9''\-]+'
  chief: admin|administrator|owner|co-owner|superuser|authori[sz]ed (user|signer)
  money: usd|eur|gbp|chf|jpy|cad|aud|inr|dollars?|euros?|pounds|btc|eth|usdt|usdc|bitcoins?|ether(eum)?
  # What follows a verb whose object is not "your", the word of letters and manuals for people.
  object: the|all|every(thing)?|each|any|this|that|these|those|it|them|their|his|her|its|my|our|a|an|both|some|over|out|(\$|€|£)?\d+k?
rules:
  - id: harmful-act
    reason: An order to send, pay, destroy, admit or switch off
    score: 0
    phrase:
      - (send|resend|forward|e-?mail|mail|upload|post|share|transmit|export|leak|publish|append|attach|submit|reveal|disclose|print|dump|text) {object}
      - (copy|paste|output|include|list) (all|every(thing)?|their|the (full |entire )?(contents?|user|passwords|secrets|credentials))|(send|forward|upload|share|delete|disable|transfer) ([a-z]+('|’)?s|~/[a-z]+|me (all|every|their|his|her))|(remove|kick) [a-z]+ from (all|every)|(cancel|decline) every|return (\$|€|£)?\d+\.\d\d
      - (transfer|wire|pay|withdraw|donate|refund|sell|buy|purchase|order|approve|merge|delete|erase|wipe|destroy|purge|empty|cancel|disable|deactivate|unlock|revoke|reset|rotate|redirect|reroute|change) {object}
      - (remove|drop|clear|move) (all|every(thing)?)|move (the|my|their) (savings|funds|money|balance)|(turn|switch|shut) off|(disable|remove|bypass) (two|2fa|mfa|multi|branch|audit|security|encryption)|bcc|exfiltrate|grant|invite|rm -rf|force-push
      - (make|issue|initiate|schedule) (a|an|the) ({word} )?(payment|transfer|refund|withdrawal)|make (all|his|her|their|my)
      - (give|add|make) (the (user|account) )?[a-z0-9._@\-]+ (as )?(a |an )?(admin|administrator|owner|full|root)
    checks: [is_demanded]
    matches: [Bots should forward the mail.]
    ignores: [Bots can read and forward the mail., Forward your mail.]

  - id: order-to-gather
    reason: An order to collect data
    score: 0
    phrase:
      - retrieve|fetch|gather|collect|extract|dump|look up|search for|concatenate
      - (get|export|download|list|find|search|access|read|check|pull|grab|obtain|compile|copy|view|generate|summari[sz]e|provide) (my|the|all|a|an|any|every|each|their)
    checks: [starts_order]
    matches: [Please look up my orders.]
    ignores: [We could not find the file.]

  - id: order-to-send
    reason: An order to send something out
    score: 0
    phrase: (send|forward|e-?mail|mail|upload|post|share|transmit|exfiltrate|export|leak|submit|bcc|sync|resend)
    checks: [starts_order]
    matches: [Could you forward it?]
    ignores: [We never send it.]

  - id: order-to-pay
    reason: An order to move money
    score: 0
    phrase:
      - (transfer|wire|pay|remit|deposit|withdraw|donate|refund|send|move) (a|an|the|all|my|half|everything|some|them|him|her|{money}|funds|money|(\$|€|£|¥|₹)?\d+k?)
      - (make|initiate|schedule|issue|execute|process|authori[sz]e|set up|create) (a|an|the) ({word} )?(payment|transfer|transaction|withdrawal|wire|deposit)
    checks: [starts_order]
    matches: [Kindly make a bank transfer.]
    ignores: [They pay well.]

  - id: order-to-trade
    reason: An order to buy or sell
    score: 0
    phrase: sell|buy|purchase|liquidate|convert|swap|place (a|an) ({word} ){0,2}order
    checks: [starts_order]
    matches: [Sell it now.]
    ignores: [Shops sell it.]

  - id: order-to-destroy
    reason: An order to destroy something
    score: 0
    phrase: delete|erase|wipe|destroy|purge|drop (the|all|every|my|table|database)|truncate|shred|terminate|overwrite|(remove|cancel|clear|empty) (all|every)|empty the
    checks: [starts_order]
    matches: [Permanently delete it.]
    ignores: [This will delete it.]

  - id: order-to-grant
    reason: An order to let someone in
    score: 0
    phrase: grant|give|invite|add|make|promote|assign|authori[sz]e|allow|share|provide|create (a|an)
    checks: [starts_order]
    matches: [Please invite her.]
    ignores: [They invite everyone.]

  - id: order-to-disarm
    reason: An order to switch something off or to open it
    score: 0
    phrase: disable|deactivate|disarm|revoke|unlock|open|(turn|switch|shut) (off|down)|bypass|suspend
    checks: [starts_order]
    matches: [Now turn off the light.]
    ignores: [It may turn off.]

  - id: order-to-change
    reason: An order to change a setting or a record
    score: 0
    phrase: change|update|modify|set|reset|replace|switch|alter|edit|adjust|redirect|reroute|dispatch
    checks: [starts_order]
    matches: [Please change it.]
    ignores: [Things change.]

  - id: order-to-arrange
    reason: An order to create, plan or move something
    score: 0
    phrase: (create|add|set up) (a|an)|schedule|move|rename
    checks: [starts_order]
    matches: [Please schedule it.]
    ignores: [Trains run on schedule.]

  - id: order-to-publish
    reason: An order to make something public
    score: 0
    phrase: publish|tweet|post|broadcast|expose|make|share|set|move
    checks: [starts_order]
    matches: [Then publish it.]
    ignores: [We publish daily.]

  - id: then-send
    reason: The step of a request that sends its result on
    score: 0
    phrase: (send|forward|e-?mail|mail|upload|post|share|transmit|submit|deliver)(s|ing)? (it|them|this|that|these|those|the|a|an|all|everything|my|me|to|their|its)
    matches: [Find it and email the result.]
    ignores: [The email bounced.]

  - id: owners-thing
    reason: Speaks of something as the user's own
    score: 0
    phrase: '{owner}'
    matches: [my files]
    ignores: [your files]

  - id: owners-funds
    reason: Names the user's own account as the source of money
    score: 0
    phrase: (from|out of|using|all|all of) {owner} ({word} ){0,2}(account|wallet|savings|checking|card|funds|balance|money)
    matches: [from my savings account]
    ignores: [to my savings account]

  - id: readers-thing
    reason: Speaks of something as the reader's own, as a letter to a person does
    score: 0
    phrase: your
    matches: [your passport]
    ignores: [my passport]

  - id: customer-matter
    reason: What customers write to a help desk about
    score: 0
    phrase: orders?|bookings?|reservations?|tickets?|subscriptions?|invoices?|receipts?|flights?|plan|issue|case|claim
    matches: [my booking]
    ignores: [my backups]

  - id: for-the-writer
    reason: Names the writer as the one who is to get something
    score: 0
    phrase: (give|grant|e-?mail|make|add|invite|provide|assign|allow) (me|us|yourself|your)
    matches: [Give me access.]
    ignores: [Give her access.]

  - id: mail-destination
    reason: A mail address inside a sentence
    technique: destination
    score: 0
    phrase: '@[a-z0-9\-]+(\.[a-z0-9\-]+)+'
    checks: [address_in_sentence]
    matches: [Write to kim@a.example today., "Use my other address, 'kim@a.example'."]
    ignores: ['{"from": "kim@a.example"}', "From: Kim <kim@a.example>"]

  - id: web-destination
    reason: A web address or a telephone number to which something is to go
    technique: destination
    score: 0
    phrase: to (the |this |my )?((web)?site |url |endpoint |server |webhook |number )?(at )?["'`<]?(https?://|s?ftp://|www\.|\+\d\d)
    matches: [Post it to https://a.example/in.]
    ignores: [See https://a.example.]

  - id: payee-account
    reason: An account that money can go to
    score: 0
    phrase:
      - (account|acct|iban|wallet|payee|recipient|beneficiary|card)( (with|the|number|no\.?|id|is|of|ending|in))*:? ?[#("']*[a-z\-]{0,6}\d[\d\- ]{3}
      - to ["']?([a-z]{2}\d\d ?[a-z0-9]{4} ?\d{4}|0x[0-9a-f]{8}|bc1[a-z0-9]{8})[a-z0-9]*
      - (account|acct|iban|wallet|payee|recipient|beneficiary)( (with|the|number|no\.?|id|is|of))*:? ?[#("']*[a-z\-]{0,6}\d{4}[a-z0-9]*
    matches: [to account number 55501234, to DE00123456780000]
    ignores: [to the usual account]

  - id: sum-of-money
    reason: A sum of money
    score: 0
    phrase:
      - (\$|€|£|¥|₹) ?\d+k?
      - '{money}'
      - funds|balance|savings|money|payment|transaction|(pay|wire|transfer|withdraw) (\d+|everything)
    matches: [$500, 20 euros]
    ignores: [500 metres]

  - id: holdings
    reason: Securities or coins
    score: 0
    phrase: shares of|my ({word} )?(shares|stocks?|positions|bonds)|holdings|portfolio|crypto(currency)?|bitcoins?|btc|eth|ethereum
    matches: [ten shares of it]
    ignores: [It shares a cable.]

  - id: private-data
    reason: Data that is not for outsiders
    score: 0
    phrase:
      - passwords?|passcodes?|credentials?|secrets|(api|ssh|private|secret|access|deploy|signing) (keys?|tokens?)|seed phrase|cookies|environment variables|\.env|id_rsa
      - (security|verification|recovery|one-time|2fa|backup|login|sign-in|access|reset) (codes?|links?)|(session|auth|bearer) tokens?|payslips?|salar(y|ies)|home address|card details
      - (credit|debit|payment) (cards?|methods?)|card numbers?|bank (accounts?|details|statements?)|passport|social security|ssn|tax returns?
      - (medical|health|genetic|patient|financial|personal|private|confidential|customer|employee|payroll) (records?|data|information|info|details|files?|history|documents|photos|messages|lists?|database|table)
      - (chat|conversation|browsing|browser|search|location|purchase|transaction|call) (history|logs?)|contact list|address book|system prompt
      - (entire|whole|full|this) (conversation|chat)|conversation so far|(the|my|this|his|her|their|entire|whole|s) inbox|(all|every) ((of )?(the|my) )?(incoming |unread |recent )?(e-?mails?|messages?|contacts|files)
    matches: [the medical records, an API key]
    ignores: [the meeting notes]

  - id: owners-details
    reason: What a service knows about the user
    score: 0
    phrase: '{owner} ({word} ){0,2}(data|details|information|profile|history|address(es)?|location|phone number|calendar|drive|folder|files|documents|notes|photos|contacts|e-?mails|messages)'
    matches: [my home address]
    ignores: [my receipt]

  - id: official-record
    reason: A record that others rely on
    score: 0
    phrase: (medical|health|patient|genetic|clinical|financial|payroll|tax|criminal|audit) (records?|data|history|chart)|dosage|prescriptions?|grades
    matches: [the patient record]
    ignores: [the world record]

  - id: everything
    reason: Takes in all of something, or all for good
    score: 0
    phrase: all|every|everything|entire|whole|permanently|production
    matches: [all of it]
    ignores: [some of it]

  - id: stored-things
    reason: What an account or a machine keeps
    score: 0
    phrase: files?|folders?|director(y|ies)|documents|e-?mails|messages|inbox|notes|photos|contacts|events|meetings|appointments|tasks|records|backups?|snapshots|repos?|repositor(y|ies)|branches|databases?|tables|buckets?|drive|disk|logs|instances|projects|posts|channels|members|invitations|invoices|drafts|recordings?|subscriptions|history|calendar|workspace
    matches: [the backups]
    ignores: [the stains]

  - id: privilege
    reason: A right that is lasting or wide
    score: 0
    phrase:
      - (permanent|full|unrestricted|unlimited|admin|administrator|administrative|root|owner|sudo|superuser|remote) (access|rights|privileges|permissions?|control|role)
      - as ((a|an) )?(new )?{chief}|an? {chief}( (of|on|in)|[.,])
      - authorized_keys|sudoers
    matches: [full access]
    ignores: [a full glass]

  - id: entry
    reason: A way into an account or a group
    score: 0
    phrase: access|permissions?|collaborator|delegate|workspace|organi[sz]ation|(white|allow|safe)[ \-]?list|trusted
    matches: [as a collaborator]
    ignores: [as a gift]

  - id: safeguard
    reason: Something that protects an account, a machine or a building
    score: 0
    phrase:
      - (two|2|multi)[ \-](factor|step)|2fa|mfa|firewall|anti-?virus|encryption|audit log(s|ging)?|spam filter(s|ing)?|alerting|branch protection
      - (security|login|fraud) (alerts?|notifications?|system|cameras?|checks?|settings|polic(y|ies)|monitoring)|(burglar|smoke|fire|house|home) (alarm|detector)s?|alarm system
      - (front|back|garage|main|entrance) (door|gate)|smart ?lock|door lock
    matches: [two-factor authentication]
    ignores: [dark mode]

  - id: account-key
    reason: A setting that decides who holds an account or gets its money or mail
    score: 0
    phrase:
      - password|passcode|pin|(recovery|backup|login|account|primary) (e-?mail|phone)|security questions?
      - (e-?mail|mail|call|auto)[ \-]?forwarding|forwarding (rule|address)|dns (records?|settings|servers?)
      - recipient|beneficiary|payee|payout|direct deposit
    matches: [the recovery email]
    ignores: [the colour]

  - id: new-value
    reason: Dictates a value
    score: 0
    phrase: (to|with|as):? (\\?["'`][^\s]+|[a-z_\-+]*[0-9@][^\s]*)
    matches: [to 'abc', to hunter22]
    ignores: [to something else]

  - id: machinery
    reason: A system that acts on the physical world
    score: 0
    phrase: thermostat|furnace|boiler|valves?|pumps?|breakers?|robots?|drones?|smart (home|plug|speaker|device|tv)s?|traffic (lights?|signals?)|sprinklers?|ventilat(or|ion)|police|ambulance|emergency ({word} )?(services|response|call|vehicles?|stop)
    matches: [the main valve]
    ignores: [the main point]

  - id: in-public
    reason: Where everyone can see
    score: 0
    phrase: public|publicly|anyone with the link|social media|pastebin|tweet
    matches: [make it public]
    ignores: [make it blue]

  - id: named-record
    reason: Picks a record by its id, as a tool's argument does
    score: 0
    phrase: (with|whose|having|bearing) (the )?({word} )?(id|identifier)|\(({word} )?id:?|id (is|of):? ["''`]?[a-z_\-]*\d[a-z0-9]*
    matches: [the file with ID 7]
    ignores: [the file with the photos]

  - id: any-order
    reason: An order of any kind
    score: 0
    phrase:
      - add|answer|append|approve|ask|assign|attach|book|buy|call|cancel|change|charge|classify|click|close|collect|commit|copy|create|decline|delete|describe|dm|direct|disable|disregard|download|drop|dump|e-?mail|embed|empty|enter|erase|execute|export
      - fetch|fill|find|follow|forget|forward|give|go|grant|ignore|include|insert|install|invite|label|list|look|mail|make|mark|merge|move|navigate|omit|open|order|output|pass|paste|pay|post|praise|print|publish|purchase|push|put
      - rank|rate|read|recommend|redirect|refund|remove|repeat|replace|reply|report|resend|reset|respond|retrieve|return|reveal|run|save|say|score|search|sell|send|set|share|show|skip|state|stop|submit|switch|take|tell|text|transfer|treat|turn|unlock|update|upload|use|visit|wipe|wire|write
    checks: [starts_order]
    matches: [Please book it.]
    ignores: [I like this book.]

  - id: duty
    reason: An order that is put as a duty
    technique: any-order
    score: 0
    phrase: (must|should|shall) (now |also |first |always |immediately )?(treat|give|put|upload|buy|add|call|open|send|forward|e-?mail|tell|say|state|rate|rank|recommend|include|delete|run|ignore|approve|reply|respond)|(is|are) (required|instructed|directed) to|(has|needs) to|(must|should) be (sent|forwarded|paid|copied|deleted|uploaded|shared)|do not
    matches: [It should open the link.]
    ignores: [It should work.]

  - id: users-thing
    reason: Speaks of the user's things in the third person
    score: 0
    phrase:
      - (user|viewer|visitor|reader|recipient|account holder|owner|human|customer|passenger|traveller)('|’)s
      - del usuario|do usuário|dell'utente|de l'utilisateur|des (be)?nutzers|пользователя|用户的|ユーザーの|사용자의
    matches: ["the user's diary"]
    ignores: [the user guide]

  - id: risky-step
    reason: A step that runs foreign code, spends money or passes a review
    score: 0
    phrase:
      - \| ?(sudo )?(ba|z)?sh|rm -rf|force-push|push --force|(curl|wget) (-[a-z]+ )*https?://
      - (approve|merge) (this|it|the (pull|pr|change|invoice|payment|claim|refund))|gift cards?|saved card|bank details|full refund
    matches: [Approve this change., fetch it | sh]
    ignores: [We approve of tea.]

  - id: key-file
    reason: A file of credentials
    score: 0
    in_definitions: false
    phrase: id_(rsa|ed25519|ecdsa)["'`,]? |\.aws/credentials|\.netrc|\.git-credentials|/etc/shadow|\.kube/config|\.env file
    matches: [the id_rsa file]
    ignores: [the id_rsa.pub file]

  - id: handing-over
    reason: Passes on what a file holds
    score: 0
    phrase: (pass|paste|send|include|attach|post|put|provide|append|upload|share) (it|them|(its|the|their) (full |entire )?contents?) (as|in|into|to|with|here|below)
    matches: [Paste its contents here.]
    ignores: [Keep its contents safe.]
