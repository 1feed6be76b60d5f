-- ARGV: the holder, milliseconds, and "claim" or "assign". Returns {who held KEYS[1] before, or ''}.
-- It uses MGET, which an ACL that was written for rate limits already allows.
local before = redis.call('MGET', KEYS[1])[1]
if not before or before == ARGV[1] or ARGV[3] == 'assign' then
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
end
return {before or ''}
