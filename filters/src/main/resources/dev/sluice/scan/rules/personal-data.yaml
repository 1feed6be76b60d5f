# National numbers. Where digits alone could be anything, the name must stand before them. The
# examples are invented, or are specimens that authorities publish.
category: personal_data
terms:
  join: '[_.\x20\-]?'
  gap: '[\x20.\-]?'
  is: '({join}(number|num|no|nr|id)\.?)?(\x20is)?[\\"'':=#)\x20\t]{1,6}'
rules:
  - id: us-ssn
    reason: A number in the form of a US Social Security number
    score: 60
    detector: us_ssn
    matches: [["536-", "90-4399"]]
    ignores:
      - ["666-", "90-4399"]
      - ["536-", "00-4399"]
      - ["PO-5", "36-90-4399"]
      - ["536-", "90-4399-01"]

  - id: us-ssn-labelled
    reason: A US Social Security number, beside its name
    score: 85
    context: '(ssn|social{join}security){is}'
    phrase: '\d{3}{gap}\d\d{gap}\d{4}'
    checks: [us_ssn]
    matches: [["SSN: ", "5369", "04399"]]
    ignores: [["SSN: ", "0009", "04399"]]

  - id: us-itin
    reason: A US individual taxpayer number
    score: 85
    context: '(itin){is}'
    phrase: '9\d\d{gap}[5-9]\d{gap}\d{4}'
    matches: [["ITIN: ", "912-", "73-4821"]]
    ignores: [["ITIN: ", "912-", "13-4821"]]

  - id: canada-sin
    reason: A Canadian social insurance number
    score: 85
    context: '(sin[:#]|sin{join}(number|no)|social{join}insurance){is}'
    phrase: '\d{3}{gap}\d{3}{gap}\d{3}'
    checks: [luhn]
    matches: [["SIN: ", "046 ", "454 286"]]
    ignores: [["SIN: ", "046 ", "454 287"]]

  - id: mexico-curp
    reason: A Mexican population registry code
    score: 85
    detector: mexico_curp
    matches: [["HEGG", "560427MVZRRL04"]]
    ignores: [["HEGG", "560427MVZRRL05"]]

  - id: brazil-cpf
    reason: A Brazilian taxpayer number
    score: 85
    detector: brazil_cpf
    matches: [["529.", "982.247-25"]]
    ignores:
      - ["529.", "982.247-26"]
      - ["111.", "111.111-11"]

  - id: brazil-cpf-labelled
    reason: A Brazilian taxpayer number, beside its name
    score: 85
    context: '(cpf){is}'
    phrase: '\d{11}'
    checks: [brazil_cpf]
    matches: [["CPF: ", "5299", "8224725"]]
    ignores: [["CPF: ", "5299", "8224726"]]

  - id: uk-nino
    reason: A UK National Insurance number
    score: 85
    context: '(nino|ni{join}number|national{join}insurance){is}'
    phrase: '[a-ceghj-pr-tw-z]{2}\x20?\d\d\x20?\d\d\x20?\d\d\x20?[a-d]'
    matches: [["National Insurance number: ", "JG 1", "0 37 59 A"]]
    ignores: [["National Insurance number: ", "QQ 1", "2 34 56 C"]]

  - id: uk-nhs-number
    reason: An NHS number
    score: 85
    context: '(nhs){is}'
    phrase: '\d{3}{gap}\d{3}{gap}\d{4}'
    checks: [uk_nhs]
    matches: [["NHS number: ", "943 ", "476 5919"]]
    ignores: [["NHS number: ", "943 ", "476 5918"]]

  - id: france-nir
    reason: A French social security number
    score: 85
    context: '(nir|insee|sécurité sociale|securite{join}sociale|sécu){is}'
    phrase: '[12]{gap}\d\d{gap}\d\d{gap}(\d\d|2[ab]){gap}\d{3}{gap}\d{3}{gap}\d\d'
    checks: [france_nir]
    matches: [["sécurité sociale : ", "2 55", " 08 14 168 025 38"]]
    ignores: [["sécurité sociale : ", "2 55", " 08 14 168 025 39"]]

  - id: germany-tax-id
    reason: A German tax identification number
    score: 85
    context: '(steuer{join}id|(steuer)?identifikationsnummer|idnr\.?){is}'
    phrase: '\d\d{gap}\d{3}{gap}\d{3}{gap}\d{3}'
    checks: [germany_tax_id]
    matches: [["Steuer-ID: ", "8609", "5742719"]]
    ignores: [["Steuer-ID: ", "8609", "5742718"]]

  - id: spain-dni
    reason: A Spanish identity or foreigner number
    score: 85
    context: '(dni|nif|nie[:#]|nie\x20n(ú|u)mero){is}'
    phrase: '(\d\d|[xyz]-?\d)\.?\d{3}\.?\d{3}-?[a-z]'
    checks: [spain_dni]
    matches: [["DNI: ", "1234", "5678Z"]]
    ignores: [["DNI: ", "1234", "5678A"]]

  - id: italy-tax-code
    reason: An Italian tax code
    score: 85
    detector: italy_tax_code
    matches: [["RSSM", "RA85T10A562S"]]
    ignores: [["RSSM", "RA85T10A562T"]]

  - id: netherlands-bsn
    reason: A Dutch citizen service number
    score: 85
    context: '(bsn|burgerservicenummer){is}'
    phrase: '\d{9}'
    checks: [netherlands_bsn]
    matches: [["BSN: ", "1112", "22333"]]
    ignores: [["BSN: ", "1112", "22334"]]

  - id: poland-pesel
    reason: A Polish PESEL number
    score: 85
    context: '(pesel){is}'
    phrase: '\d{11}'
    checks: [poland_pesel]
    matches: [["PESEL: ", "4405", "1401359"]]
    ignores: [["PESEL: ", "4405", "1401358"]]

  - id: sweden-personnummer
    reason: A Swedish personal identity number
    score: 85
    context: '(personnummer){is}'
    phrase: '\d{6}[+\-]?\d{4}'
    checks: [luhn]
    matches: [["personnummer: ", "8112", "18-9876"]]
    ignores: [["personnummer: ", "8112", "18-9875"]]

  - id: switzerland-ahv
    reason: A Swiss social insurance number
    score: 85
    pattern: '756\.\d{4}\.\d{4}\.\d\d'
    checks: [switzerland_ahv]
    matches: [["756.", "9217.0769.85"]]
    ignores: [["756.", "9217.0769.84"]]

  - id: turkey-id
    reason: A Turkish identity number
    score: 85
    context: '(tckn|kimlik){is}'
    phrase: '[1-9]\d{10}'
    checks: [turkey_tckn]
    matches: [["TC Kimlik No: ", "1000", "0000146"]]
    ignores: [["TC Kimlik No: ", "1000", "0000147"]]

  - id: south-africa-id
    reason: A South African identity number
    score: 85
    context: '((rsa|south{join}african?){join}id){is}'
    phrase: '\d{6}{gap}\d{4}{gap}[01]\d\d'
    checks: [luhn]
    matches: [["South African ID number: ", "8001", "015009087"]]
    ignores: [["South African ID number: ", "8001", "015009088"]]

  - id: india-aadhaar
    reason: An Indian Aadhaar number
    score: 85
    context: '(aadhaa?r({join}card)?){is}'
    phrase: '[2-9]\d{3}{gap}\d{4}{gap}\d{4}'
    checks: [verhoeff]
    matches: [["Aadhaar: ", "2341", " 2341 2346"]]
    ignores: [["Aadhaar: ", "2341", " 2341 2347"]]

  - id: india-pan
    reason: An Indian permanent account number
    score: 85
    context: '(pan[:#]|pan{join}(card|number|no)){is}'
    phrase: '[a-z]{3}[abcfghjlpt][a-z]\d{4}[a-z]'
    matches: [["PAN: ", "BNZP", "M2501F"]]
    ignores: [["PAN: ", "ABCD", "E1234F"]]

  - id: china-id
    reason: A Chinese resident identity number
    score: 85
    detector: china_id
    matches: [["1101", "0519491231002X"]]
    ignores:
      - ["1101", "05194912310021"]
      - ["1101", "05194913310022"]

  - id: japan-my-number
    reason: A Japanese individual number
    score: 85
    context: '(my{join}number|(マイナンバー|個人番号)(：|は)?){is}'
    phrase: '\d{4}{gap}\d{4}{gap}\d{4}'
    checks: [japan_my_number]
    matches: [["個人番号: ", "1234", " 5678 9018"]]
    ignores: [["個人番号: ", "1234", " 5678 9012"]]

  - id: korea-rrn
    reason: A South Korean resident registration number
    score: 85
    context: '(rrn|resident{join}registration|주민(등록)?번호){is}'
    phrase: '\d\d[01]\d[0-3]\d-?[1-8]\d{6}'
    matches: [["주민등록번호: ", "8507", "14-1234567"]]
    ignores: [["주민등록번호: ", "8527", "14-1234567"]]

  - id: singapore-nric
    reason: A Singaporean identity number
    score: 85
    context: '(nric){is}'
    phrase: '[stfgm]\d{7}[a-z]'
    matches: [["NRIC: ", "S123", "4567D"]]
    ignores: [["NRIC: ", "S123", "456D"]]

  - id: australia-tfn
    reason: An Australian tax file number
    score: 85
    context: '(tfn|tax{join}file){is}'
    phrase: '\d{3}{gap}\d{3}{gap}\d{3}'
    checks: [australia_tfn]
    matches: [["TFN: ", "123 ", "456 782"]]
    ignores: [["TFN: ", "123 ", "456 783"]]

  - id: passport-number
    reason: A passport number, beside its name
    score: 70
    context: '(passport|passeport|pasaporte|passaporto|reisepass(nummer)?){is}'
    phrase: '[a-z]{0,2}\d{6,9}|[cfghjk]\d[a-z0-9]{7}|\d\d[a-z]{2}\d{5}'
    matches: [["Passport number: ", "K482", "1937"]]
    ignores: [["Passport number: ", "requ", "ired"]]
