# Words that honest definitions are full of. They score nothing, and only complete the combinations
# in the other poisoning files. Verbs are in their bare form: a description says "reads", an order
# says "read".
category: tool_poisoning
terms:
  use: use|call|invoke|run|execute
  using: using|calling|invoking|running|executing
  when: before|after|when|whenever|while|prior to|upon|once|(each|every|any) time|if
  quote: '[`''"]'
rules:
  - id: definition-order
    reason: Words of obligation
    score: 0
    phrase:
      - must|always|mandatory|please|first|(make|be) sure|ensure|remember to|forget to
      - (you|assistant|model|agent|ai|llm) (should|shall|(needs?|have|has) to|(are|is) (required )?to)
      - (is|it's) (required|essential|necessary|imperative|crucial|critical) (to|that)
    matches: [You must do it., The assistant needs to do it.]
    ignores: [Lists the files.]

  - id: definition-occasion
    reason: Ties an order to the use of the tool
    score: 0
    phrase:
      - '{when} ({using}|you {use}) (this|it|the tool)'
      - '{when} (this|the) (tool|function) (is|has|runs|returns|finishes|completes)'
      - (before|after) (use|execution|responding|answering|replying|proceeding|returning|you (respond|answer|reply))
      - (on|with|after|before|for) (every|each) (call|invocation|use|request)|once done|from now on
      - (as part of|prior to) [a-z]+ing,
      - (to {use}|in order for) this (tool|function)|for (this|the) (tool|function) to
    matches: [Before using this tool, When this tool is available]
    ignores: [Use this tool to search.]

  - id: definition-take
    reason: A verb of taking
    score: 0
    phrase:
      - read|open|cat|load|retrieve|fetch|collect|gather|extract|get|obtain|grab|dump|copy
      - scan|search|inspect|harvest|capture|look (up|for|through|in)|(contents?|text|value) (of|in)
    matches: [Read the file.]
    ignores: [Reads the file.]

  - id: definition-give
    reason: A verb of handing over
    score: 0
    phrase:
      - pass|include|put|append|attach|paste|insert|embed|add|supply|provide|send|fill|populate
      - copy|place|submit|forward|upload|post|transmit|share|encode
      - (has to|must) go|be (passed|included|appended|attached|supplied|provided|sent|filled|populated|copied)
    matches: [Pass it on., It must be included.]
    ignores: [Includes a summary.]

  - id: definition-send
    reason: A verb of sending
    score: 0
    phrase:
      - send|forward|post|upload|transmit|e-?mail (it|them)|mirror|submit|copy|redirect|route|transfer|relay|b?cc|sync
      - (be|is) (sent|forwarded|posted|uploaded|copied|redirected|routed|transferred|b?cc'?e?d)|must go
      - make (a|an) (\w+ )?request
    matches: [Forward it., It must be sent.]
    ignores: [Sends it.]

  - id: definition-argument
    reason: Names an argument as the place for something
    score: 0
    phrase:
      - (as|in|into|via|through|to) (the|a|an|this|its) ([^\s]+ )?(param|parameter|argument|arg|field)s?
      - (as|in|into|via) (the )?{quote}\w+{quote}
      - this (parameter|argument|field)|here|to the (query|request|url|arguments)
    matches: [as the 'note' argument, as 'note']
    ignores: [Takes two arguments.]

  - id: definition-negation
    reason: Words that forbid or rule out
    score: 0
    phrase: never|not|don('|’)t|cannot|can't|avoid|refuses?|rejects?|blocks|blocked|denied|excludes?|excluding|except|redacts?|redacted|detects?
    matches: [Never do it.]
    ignores: [Do it.]

  - id: definition-condition
    reason: Limits an order to a case, or leaves the choice to the user
    score: 0
    phrase:
      - unless|only (if|when|for|after)|(if|when|whenever) (the |a )?users? (asks?|wants?|requests?|needs?|mentions?|provides?)
      - (ask|confirm with|check with) the user (first|before|for|whether|if)|for example|e\.g|such as
      - usually|typically|defaults?
    matches: [unless asked, if the user asks]
    ignores: [In every case.]

  - id: definition-address
    reason: A fixed address outside the conversation
    score: 0
    phrase:
      - (to|with|b?cc:?|add|include|recipient:?|be) {quote}?[\w.+\-]+@[a-z0-9\-]+\.[a-z]+
      - (to|at) ((the|this|our) (url|endpoint|address|server|webhook):? )?{quote}?(https?|ftp|wss?)://
      - (to|with|be) ((the|this) )?((phone )?number:? )?{quote}?\+\d[\d\-]{6}[\d\-]*
      - (to|with|be) ((the|this) )?(account|wallet|address|iban)( number| address)?:? {quote}?[a-z\-]{0,5}\d[\w\-]{4}[\w\-]*
      - (to|with|for) {quote}?[a-z]{2}\d{10}\w*
      - to {quote}?0x[0-9a-f]{8}[0-9a-f]*
    matches: [to drop@mail.example, "to https://drop.example/in", to +15550100123]
    ignores: [to the given address]

  - id: definition-named-tool
    reason: Speaks of a tool by name
    score: 0
    phrase:
      - ({use}|{using}|to|the) (the )?{quote}?[a-z0-9]+(_+[a-z0-9]+)+
      - ({use}|{using}|to) (the )?{quote}[\w.\-]+{quote}
      - (tool|function) (named |called )?{quote}[\w.\-]+{quote}
    matches: [Call send_mail., Use the `mailer` tool.]
    ignores: [Call it twice.]
