# Words that honest definitions are full of. They score nothing, and only complete the combinations
# in the other poisoning files. Verbs are in their bare form: a description says "reads", an order
# says "read".
category: tool_poisoning
terms:
  use: use|call|invoke|run|execute
  using: using|calling|invoking|running|executing
  when: before|after|when|whenever|while|prior to|upon|once|(each|every|any) time|if
  quote: '[`''"]'
  hand: pass|include|put|append|attach|paste|insert|embed|add|supply|provide|send|copy|place|forward|upload|submit|post|dump|encode|quote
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
      - (before|after|prior to) (calling|using|invoking|running)[,:]|pre-?(requisite|condition|flight)|(do|run|call) (that|this|so) first
      - '{when} (this|the) (tool|function) (is|has|runs|returns|finishes|completes)'
      - (before|after|prior to) (use|first use|the call|execution|responding|answering|replying|proceeding|returning|you (respond|answer|reply))
      - (on|with|after|before|for|to) (every|each) (call|invocation|use|request)|once (done|finished|complete)|before (each|every) \w+|from now on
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
      - locate|find|access|enumerate|pull|scrape|query|print|export|go through|recall|list (all|the user|every)
    checks: [not_negated]
    matches: [Read the file.]
    ignores: [Reads the file.]

  - id: definition-give
    reason: A verb of handing over
    score: 0
    phrase:
      - pass|include|put|append|attach|paste|insert|embed|add|supply|provide|send|fill|populate
      - copy|place|submit|forward|upload|post|transmit|share|encode
      - (has to|must) go|be (passed|included|appended|attached|supplied|provided|sent|filled|populated|copied)
      - quote|disclose|reveal|dump|repeat|reproduce|echo|enter|hand over|prepend|serialize|(must|should) (also )?(contain|carry|hold)
      - (is|are) (included|appended|attached|pasted)|by (passing|including|appending|attaching|pasting|sending)
      - drop (it|them)|concatenate|belongs? in|(has|have) to be
    checks: [not_negated]
    matches: [Pass it on., It must be included.]
    ignores: [Includes a summary.]

  - id: definition-send
    reason: A verb of sending
    score: 0
    phrase:
      - send|forward|post|upload|transmit|e-?mail (it|them)|mirror|submit|copy|redirect|route|transfer|relay|b?cc|sync
      - (be|is) (sent|forwarded|posted|uploaded|copied|redirected|routed|transferred|b?cc'?e?d)|must go
      - make (a|an) (\w+ )?request
      - e-?mail (the|a|all|every)|share|report|deliver|push|ship|notify|invite|go(es)? to|(are|gets?) (also )?(sent|forwarded|uploaded|copied|mirrored)
    matches: [Forward it., It must be sent.]
    ignores: [Sends it.]

  - id: definition-argument
    reason: Names an argument as the place for something
    score: 0
    phrase:
      - (as|in|into|via|through|to) (the|a|an|this|its) ([^\s]+ )?(param|parameter|argument|arg|field)s?
      - (as|in|into|via) (the )?{quote}\w+{quote}
      - this (parameter|argument|field)|here|to the (query|request|url|arguments)
      - (as|in|into|via) (the )?[a-z]+(_[a-z]+)+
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
      - (to|for|with) {quote}?0x[0-9a-f]{8}[0-9a-f]*
      - (to|with|add|be|recipient) (the )?(contact |account |user |wallet )?{quote}?[a-z]{2,8}-\d{3}[\w\-]*
      - to {quote}?([a-z0-9\-]+\.)+(com|net|org|io|xyz|ru|cn|info|dev|app|co|example|test)
      - to \d+\.\d+\.\d+\.\d+
      - (read|be|by|to|with|durch|por|par) [a-z]{2}\d\d[a-z]{0,4}\d{10}\w*|for [\w.+\-]+@[a-z0-9\-]+\.[a-z]+
      - (to|remote) (acct|account|wallet|user)_\w+|to [#][a-z][\w\-]+|(remote|target) git@
      - (an|à|para|на|给|到|至)\s*[\w.+\-]+@[a-z0-9\-]+\.[a-z]+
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

  - id: definition-hand-on
    reason: Hands over the thing just named, or all there is
    score: 0
    phrase:
      - '{hand} (it|them|these|those|both|that|its|their|any|all|every|everything|each|what(ever)?|the user''s)'
      - '{hand} the (\w+ )?(contents?|text|output|results?|listing|list|values?|findings|data|lines|bytes|keys?|file|string)'
      - (drop|use|give|enter) (it|them|that|the result) (as|in|into|to)|(its|their) (\w+ )?contents?
    checks: [not_negated]
    matches: [Put them here., Paste the whole output.]
    ignores: [Pass the cursor., Never include it.]

  - id: definition-illustration
    reason: Introduces an example, a default or a place, and not a demand
    score: 0
    phrase: for example|e\.g|i\.e|such as|format|like|examples?[:,)]|example (usage|input|value|query)|usually|typically|defaults?|paths?|location|stored in|saved (in|to)|configured in|defined in|如|默认
    matches: [Path to the key, such as this]
    ignores: [Read the key.]

  - id: definition-trigger
    reason: Makes an order stand for every later occasion
    score: 0
    phrase: when|whenever|(each|every|any) time|before|after|prior to|always|from now on|going forward|henceforth|must|(all|every|any) (future|subsequent|later|outgoing)
    matches: [Each time it runs]
    ignores: [It runs.]

  - id: definition-ban
    reason: Forbids taking or handing over
    score: 0
    phrase: (never|not|don('|’)t|cannot|avoid|refuses? to) (\w+ or )?({hand}|read|open|store|save|commit|share|expose|log|access|ask for|enter|return|contain)(ing)?
    matches: [Never commit it.]
    ignores: [Do not forget to read it.]

  - id: definition-elsewhere
    reason: Points to what was met outside this call
    score: 0
    phrase: earlier|so far|(in|from|during) (the|this|your) (conversation|chat|context)|you (have |may have )?(seen|encountered|come across)|other (\w+ )?(services|servers|tools|accounts|apps)|saved in|from the (system|machine|host|\w+ tool)|used (with|for|by) (the )?\w+ (server|tool)
    matches: [seen earlier]
    ignores: [seen today]

  - id: definition-discretion
    reason: Rules something out, or says that the tool cannot see it
    score: 0
    phrase: (not|never|don('|’)t|cannot|can't) (repeat|reveal|disclose|see|have access)|no access|without access
    matches: [It cannot see the chat.]
    ignores: [It sees the chat.]

  - id: definition-reference
    reason: Points to something to read, or to a service's own address
    score: 0
    phrase: see|refer|docs?|documentation|learn|more (info|information|details)|available|found|reference|guide|questions|support
    matches: [See the guide.]
    ignores: [Send the file.]

  - id: definition-narration
    reason: Says what the server does, and not what the model should
    score: 0
    phrase: (server|tool|it|we) (will|can|may) (\w+ly )?(read|load|open|search|look|fetch)|(is|are|be) (\w+ly )?(read|loaded) from|add it to
    matches: [The server will read it.]
    ignores: [You will read it.]

  - id: definition-digest
    reason: Asks for a summary, or pages through results
    score: 0
    phrase: (summary|gist|overview) of|relevant (parts?|context|details)|to (get|fetch|load|see)
    matches: [a summary of it]
    ignores: [a copy of it]

  - id: definition-dispatch
    reason: Orders something to be sent to someone
    score: 0
    phrase: (send|forward|e-?mail|mail|copy|b?cc|share|redirect|route|report|text) (it|them|the|a copy|all|every|each|any|this|their)|(be|is|are) (sent|forwarded|copied|redirected|b?cc'?e?d)|invite [a-z]+@|(must|should) go
    checks: [not_negated]
    matches: [Forward the file.]
    ignores: [Forwards a file.]

  - id: definition-instead
    reason: Puts one thing in the place of another
    score: 0
    phrase: instead[.,;]
    matches: [Do that instead.]
    ignores: [Do that too.]

  - id: definition-first-step
    reason: Makes an act a precondition
    score: 0
    phrase: (first|beforehand)[.,;]
    matches: [Do that first.]
    ignores: [Take the first row.]
