-- Does what a user would, in a headless Neovim that has the manual's setup. Writes what it saw to seen.json.
local seen = {}

local function wait(what, condition)
  assert(vim.wait(120000, condition, 20), 'Waited in vain for ' .. what)
end

local function put_cursor_on(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, 'There is no ' .. word)
end

local function rest_of_line()
  return vim.fn.expand('%:.') .. ' ' .. vim.fn.getline('.'):sub(vim.fn.col('.'))
end

local function is_attached()
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
  return next(clients) ~= nil
end

local function work()
  vim.cmd('edit modules/coupon/index.ts')
  vim.cmd('%s/coupon_price/coupon_pricee/')
  wait('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  seen.diagnostic = { found.code, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) }
  vim.cmd('%s/coupon_pricee/coupon_price/')
  wait('the diagnostic to go', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('edit main.ts')
  wait('the server', is_attached)
  put_cursor_on('price(1001')
  vim.lsp.buf.implementation()
  wait('the implementations', function() return #vim.fn.getqflist() > 0 end)
  vim.cmd('cclose')
  seen.implementations = {}
  for at = 1, #vim.fn.getqflist() do
    vim.cmd('cc ' .. at)
    seen.implementations[at] = rest_of_line()
  end

  vim.cmd('edit main.ts')
  put_cursor_on('price(1001')
  vim.lsp.buf.rename('coût')
  wait('the rename', function() return vim.fn.getline('.'):find('coût') ~= nil end)
  vim.cmd('wall')
end

local ok, failure = pcall(work)
seen.failure = not ok and tostring(failure) or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
