-- Uses the language server as a person would, and prints what Neovim then shows, as JSON.
dofile("setup.lua")
vim.cmd("filetype on | edit words.ts")
local buffer, seen = vim.api.nvim_get_current_buf(), {}

local function eventually(probe)
  local answer
  assert(vim.wait(60000, function()
    answer = probe()
    return answer
  end, 50), "Gave up waiting. Seen: " .. vim.inspect(seen))
  return answer
end

local function some(list)
  return #list > 0 and list
end

local function text(of)
  return table.concat(vim.api.nvim_buf_get_lines(of, 0, -1, false), "\n")
end

local function go_to(pattern)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function errors()
  return vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.ERROR })
end

local client = eventually(function()
  return vim.lsp.get_clients({ bufnr = buffer })[1]
end)

-- Neovim asks for hints, and places them, when it has them.
seen.hints = vim.tbl_map(function(found)
  return found.inlay_hint.label
end, eventually(function()
  return some(vim.lsp.inlay_hint.get({ bufnr = buffer }))
end))

go_to([[above\.values]])
vim.lsp.buf.hover()
local popup = eventually(function()
  return vim.b[buffer].lsp_floating_preview
end)
seen.hover = text(vim.api.nvim_win_get_buf(popup))
vim.api.nvim_win_close(popup, true)

vim.lsp.buf.definition()
seen.definition = eventually(function()
  local line = vim.api.nvim_get_current_line()
  return not line:find("values") and vim.trim(line)
end)

vim.cmd([[%s/above\.at(0)?\.word/"😀" + above.at(0)?.wrod/]])
seen.errors = vim.tbl_map(function(it)
  return vim.api.nvim_buf_get_text(buffer, it.lnum, it.col, it.end_lnum, it.end_col, {})[1]
end, eventually(function()
  return some(errors())
end))

vim.cmd([[%s/"😀" + above\.at(0)?\.wrod,/above.at(0)?./]])
go_to([[at(0)?\zs\.]])
local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
params.position.character = params.position.character + 1
seen.completions = vim.tbl_map(function(item)
  return item.label
end, client:request_sync("textDocument/completion", params, 60000, buffer).result.items)

vim.cmd([[%s/at(0)?\.$/at(0)?.word,/]])
eventually(function()
  return #errors() == 0
end)
go_to([[text\.toLower]])
vim.lsp.buf.rename("page")
seen.renamed = eventually(function()
  return text(buffer):find("page") and text(buffer)
end)

vim.lsp.buf.code_action({ context = { only = { "source.showExpansion" }, diagnostics = {} }, apply = true })
seen.expansion = eventually(function()
  local other = vim.iter(vim.api.nvim_list_wins()):map(vim.api.nvim_win_get_buf):find(function(it)
    return it ~= buffer
  end)
  return other and text(other)
end)

io.stdout:write(vim.json.encode(seen))
client:stop()
eventually(function()
  return not vim.lsp.get_client_by_id(client.id)
end)
