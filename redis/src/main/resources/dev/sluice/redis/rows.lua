-- The rows of dev.sluice.state.RowStore. KEYS: a hash of values, a sorted set of each key's version,
-- and the epoch. A removed key keeps its version. A row is returned as key, value or '', version.
local values, versions, epoch = KEYS[1], KEYS[2], KEYS[3]

-- Lua would write a large number with an exponent and only 14 digits.
local function whole(number)
  return string.format('%.0f', number)
end

local function latest()
  return tonumber(redis.call('ZRANGE', versions, -1, -1, 'WITHSCORES')[2] or 0)
end

local function append_row(reply, key, version)
  table.insert(reply, key)
  table.insert(reply, redis.call('HGET', values, key) or '')
  table.insert(reply, whole(version))
  return reply
end

local function after(version, most)
  local began = redis.call('MGET', epoch)[1]
  -- Under an ACL that was written for rate limits alone, nothing can have been stored.
  if not began and type(redis.pcall('ZCARD', versions)) ~= 'number' then
    return {'', '0'}
  end
  local reply = {began or '', whole(latest())}
  local found = redis.call('ZRANGEBYSCORE', versions, '(' .. version, '+inf', 'WITHSCORES', 'LIMIT', 0, most)
  for i = 1, #found, 2 do
    append_row(reply, found[i], tonumber(found[i + 1]))
  end
  return reply
end

local function swap(key, expected, value)
  if (redis.call('HGET', values, key) or '') ~= expected then
    return append_row({'kept'}, key, tonumber(redis.call('ZSCORE', versions, key) or 0))
  end
  local time = redis.call('TIME')
  local version = math.max(time[1] * 1e6 + time[2], latest() + 1)
  redis.call('SET', epoch, whole(version), 'NX')
  redis.call('ZADD', versions, whole(version), key)
  if value == '' then
    redis.call('HDEL', values, key)
  else
    redis.call('HSET', values, key, value)
  end
  return append_row({'made'}, key, version)
end

if ARGV[1] == 'after' then
  return after(ARGV[2], ARGV[3])
end
return swap(ARGV[2], ARGV[3], ARGV[4])
