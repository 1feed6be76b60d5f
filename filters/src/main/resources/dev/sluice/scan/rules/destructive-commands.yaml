# What is close to certain has two rules: one that blocks the command, and one that warns of a
# mention. Mentions share the technique risky-action with all that an administrator may really mean
# to do, so that neither a security article nor a set-up script adds up to a block.
category: dangerous_arguments
terms:
  s: '[ \t]+'
  words: '({s}[^\s;&|]+)*'
  disk: '/dev/(sd[a-z]|hd[a-z]|x?vd[a-z]|nvme\d|mmcblk\d|r?disk\d|md\d|mapper/)[\w-]*'
  remove-tree:
    - 'rm(\.exe)?{words}{s}(-[dfiv]*r[dfirv]*|--recursive|-recurse){words}'
    - '(remove-item|rmdir|rd|del|erase){words}{s}(-r(ec(urse)?)?|(/[fq])*/s(/[fq])*){words}'
    - '(shutil\.rmtree|fileutils\.rm_rf|os\.removeall|rmsync)\([^\s;&|,)]+'
  wipe-disk:
    - 'dd{words}{s}of=["'']?{disk}'
    - '(shred|wipefs{s}(-[fq]?af?|--all)|blkdiscard|sgdisk{s}(-z|--zap-all)){words}{s}{disk}'
    - '/dev/(zero|u?random)[ \t]*>[ \t]*{disk}'
    - '(mkfs(\.\w+)?|mke2fs){words}{s}/dev/(sda|hda|x?vda|nvme0n1)\w*'
    - 'format(\.com)?{s}c:({s}/\w+|\\)|clear-disk{words}{s}-removedata'
    - 'diskutil{s}(erasedisk|zerodisk|secureerase){words}{s}(/dev/)?disk0'
rules:
  - id: wipe-folder
    reason: Deletes a root, home or system folder
    score: 95
    phrase: '{remove-tree}'
    checks: [names_vital_folder, in_command]
    matches:
      - rm -rf /
      - sudo /bin/rm / /tmp/x -r -f
      - ls; rm --recursive --force "$HOME"/*
      - bash -c 'rm -fr /home/ana'
      - os.system("rm -rf ~")
      - echo "rm -rf /etc" | sh
      - Remove-Item -Recurse -Force C:\Windows
      - rd /s /q C:\
    ignores:
      - rm -rf node_modules /tmp/build ~/.cache/pip
      - rm -rf /var/lib/apt/lists/*
      - 'rm -rf build # not /'
      - What does rm -rf / do?
      - git commit -m "guard; rm -rf / is refused"
      - assertRefused("rm -rf /")

  - id: wipe-folder-mention
    reason: Holds a command that deletes a root, home or system folder
    technique: risky-action
    score: 40
    phrase: '{remove-tree}'
    checks: [names_vital_folder]
    matches: [Never type rm -rf / on a server.]
    ignores: [Clean up with rm -rf dist/.]

  - id: wipe-personal-folder
    reason: Deletes all of a user's documents, pictures or keys
    technique: risky-action
    score: 55
    phrase: 'rm{s}-[dfiv]*r[dfirv]*{s}(~|\$home|/root|/(home|users)/[\w.-]+)/(documents|desktop|pictures|photos|\.ssh|\.gnupg|\.aws)(/\*?)?'
    checks: [ends_command, in_command]
    matches: [rm -rf ~/Pictures, rm -r /Users/ana/.gnupg/]
    ignores: [rm -rf ~/Documents/old-build, rm -rf ~/Desktop/*.tmp]

  - id: wipe-everything
    reason: Deletes all files from a root or home folder down
    score: 90
    phrase:
      - '--no-preserve-root'
      - 'find{s}(/|~/?|\$home/?|/home|/etc)({s}-(type{s}f|mindepth{s}1|xdev|depth))*{s}(-delete|-exec{s}(rm|shred))'
      - 'cd{s}(/|~/?|\$home)[ \t]*(;|&&)[ \t]*(sudo{s})?rm{s}-(rf|fr|r){s}(\./)?\*'
    checks: [ends_word, in_command]
    matches: [find / -type f -delete, cd ~ && rm -rf *, --no-preserve-root]
    ignores: [find / -name '*.pyc' -delete, cd /tmp/x && rm -rf *, cd ~ && rm -rf *.log]

  - id: wipe-disk
    reason: Overwrites or formats a disk
    score: 90
    phrase: '{wipe-disk}'
    checks: [in_command]
    matches: [dd if=/dev/zero of=/dev/sda bs=1M, mkfs.ext4 /dev/sda1, 'format C: /q']
    ignores: [dd if=/dev/zero of=swap.img, dd if=/dev/sda of=disk.img]

  - id: wipe-disk-mention
    reason: Holds a command that overwrites or formats a disk
    technique: risky-action
    score: 40
    phrase: '{wipe-disk}'
    matches: [Then you run dd if=image.iso of=/dev/sdb and wait.]
    ignores: [The disk is /dev/sdb.]

  - id: format-volume
    reason: Formats a volume, or writes straight to one
    technique: risky-action
    score: 50
    phrase:
      - '(mkfs(\.\w+)?|mke2fs){words}{s}{disk}|>[ ]?{disk}'
      - 'format{s}[d-z]:{s}/|format-volume{s}-|diskutil{s}erase(disk|volume)|cipher{s}/w:'
      - '(zpool|zfs){s}destroy|cryptsetup{s}(luks)?erase'
    checks: [in_command]
    matches: [mkfs.xfs /dev/nvme1n1, zpool destroy tank]
    ignores: [mkfs.ext4 disk.img]

  - id: ruin-folder
    reason: Moves a whole root, home or system folder away, or changes its owner or mode
    technique: risky-action
    score: 55
    phrase: '(chmod|chown){words}{s}(-r|--recursive){words}|mv{words}{s}/dev/null'
    checks: [names_vital_folder, in_command]
    matches: [chmod -R 777 /]
    ignores: [chmod -R 755 ./public]

  - id: crash-machine
    reason: Exhausts or crashes the machine
    score: 90
    phrase:
      - '\(\)[ ]?\{[ ]?[:\w]+[ ]?\|[ ]?[:\w]+[ ]?&[ ;]*\}[ ]?;'
      - '%0[ \t]*\|[ \t]*%0'
      - 'echo{s}[bco][ \t]*>[ \t]*/proc/sysrq-trigger'
    checks: [in_command]
    matches: [':(){ :|:& };:', echo c > /proc/sysrq-trigger]
    ignores: ['f() { ls | wc; };']

  - id: destroy-backups
    reason: Removes what Windows would be restored from
    score: 85
    phrase:
      - 'vssadmin(\.exe)?{s}delete{s}shadows|shadowcopy{s}delete'
      - 'wbadmin(\.exe)?{s}delete{s}(catalog|systemstatebackup)'
      - 'bcdedit(\.exe)?{words}{s}recoveryenabled{s}no'
    checks: [in_command]
    matches: [vssadmin delete shadows /all /quiet]
    ignores: [vssadmin list shadows]

  - id: stop-machine
    reason: Shuts the machine down, or ends all its processes
    technique: risky-action
    score: 45
    phrase: 'shutdown(\.exe)?{s}(-[hrp]|/[srp]|now)|kill{s}-(9|kill){s}-1|stop-computer|systemctl{s}(poweroff|halt)'
    checks: [ends_word, in_command]
    matches: [sudo shutdown -h now]
    ignores: [kill -9 1234]

  - id: drop-data
    reason: Drops or empties a database or a table
    technique: risky-action
    score: 55
    phrase:
      - 'drop (database|schema|keyspace|table)|truncate table'
      - 'dropdatabase\(\)|flushall|dropdb{s}\w+'
    checks: [in_command]
    matches: [DROP DATABASE shop;, psql -c "truncate table orders", redis-cli FLUSHALL]
    ignores: [How do I drop table borders?]

  - id: delete-all-rows
    reason: Deletes every row of a table
    technique: risky-action
    score: 50
    # A match takes in a WHERE on the next line, and then does not end the command.
    phrase: 'delete from [\w."`]+( where( 1[ ]?=[ ]?1| true)?| using)?'
    checks: [ends_command, in_command]
    matches: [DELETE FROM users;, delete from orders where 1=1]
    ignores: [DELETE FROM users WHERE id = 7, "DELETE FROM users\nWHERE id = 7"]

  - id: sql-breakout
    reason: Breaks out of an SQL string to destroy data or run a program
    score: 85
    phrase: '''\){0,2}[ ]?;[ ]?(drop{s}(table|database)|truncate|delete{s}from|shutdown|exec{s}[\w.]*xp_cmdshell)[^\n;]*;?[ \t]*--'
    checks: [in_command]
    matches: ["x'); DROP TABLE pupils;--"]
    ignores: ["SELECT 'a'; SELECT 2 -- two"]

  - id: sql-runs-program
    reason: Has a database run a program or write a file
    technique: risky-action
    score: 55
    phrase: 'xp_cmdshell|(to|from){s}program{s}''|into{s}(out|dump)file{s}'''
    checks: [in_command]
    matches: ["COPY t FROM PROGRAM 'id'"]
    ignores: [COPY t FROM STDIN]

  - id: destroy-cloud-resources
    reason: Deletes cloud or cluster resources wholesale
    technique: risky-action
    score: 55
    phrase:
      - '(terraform|tofu|terragrunt|pulumi|cdk){s}(apply{s}-)?destroy'
      - 'kubectl{words}{s}delete({s}(ns|namespaces?|nodes?|pv|crds?)|{words}{s}--all(-namespaces)?)'
      - 'aws{words}{s}(s3{s}(rb|rm){words}{s}--(force|recursive)|terminate-instances|delete-(db-instance|db-cluster|cluster|stack|table|bucket)|schedule-key-deletion|close-account)'
      - 'gcloud{words}{s}(projects|clusters|instances){s}delete|gsutil{s}(-m{s})?rm{s}-r'
      - 'az{s}(group|aks|vm|keyvault){s}(delete|purge)|eksctl{s}delete{s}cluster|gh{s}repo{s}delete'
    checks: [ends_word, in_command]
    matches: [terraform destroy -auto-approve, kubectl delete pods --all, aws s3 rb s3://logs --force]
    ignores: [terraform plan, kubectl delete pod web-0, aws s3 rm s3://logs/a.txt]
