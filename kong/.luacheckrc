std = "ngx_lua"
max_line_length = 100
self = false
read_globals = { kong = { other_fields = true, fields = { ctx = { other_fields = true, read_only = false } } } }
include_files = { "**/*.lua", "**/*.rockspec" }
