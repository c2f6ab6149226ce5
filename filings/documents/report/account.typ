// One account's pages, without heads or feet. The report places them.
#import "blocks.typ": *
#show: house-style

#for item in json(bytes(sys.inputs.data)) { draw(item, text-width.portrait) }
#context [#metadata(counter(page).final().first()) <pages>]
