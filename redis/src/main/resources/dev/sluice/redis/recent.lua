-- One list of dev.sluice.state.RecentStore. KEYS[1]: a sorted set of texts, by their numbers.
local list = KEYS[1]

-- Lua would write a large number with an exponent and only 14 digits.
local function whole(number)
  return string.format('%.0f', number)
end

local function number_at(rank)
  return tonumber(redis.call('ZRANGE', list, rank, rank, 'WITHSCORES')[2] or 0)
end

if ARGV[1] == 'since' then
  local reply = {whole(number_at(0)), whole(number_at(-1))}
  local found = redis.call('ZRANGEBYSCORE', list, '(' .. ARGV[2], '+inf', 'WITHSCORES', 'LIMIT', 0, ARGV[3])
  for i = 1, #found, 2 do
    table.insert(reply, whole(tonumber(found[i + 1])))
    table.insert(reply, found[i])
  end
  return reply
end

local room, kept_millis = tonumber(ARGV[2]), ARGV[3]
local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]
local number = math.max(now, number_at(-1))
for i = 4, #ARGV do
  number = number + 1
  redis.call('ZADD', list, 'NX', whole(number), ARGV[i])
end
redis.call('ZREMRANGEBYSCORE', list, '-inf', whole(math.max(number_at(-room - 1), now - kept_millis * 1000)))
redis.call('PEXPIRE', list, kept_millis)
return {}
