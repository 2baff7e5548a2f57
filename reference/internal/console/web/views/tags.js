// All the tags, or the files that have a given tag.

import {allTags, removeEverywhere, renameEverywhere, tagged} from '../pithos/tags.js';
import {field, iconButton} from '../ui/controls.js';
import {ask} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {visible} from '../ui/format.js';
import {empty, heading} from '../ui/page.js';
import {link, refresh} from '../ui/routes.js';
import {nameCell, table} from '../ui/table.js';
import {entryActions, entryColumns, entryFacts, entryName} from './entries.js';

export const tagsView = ({tag}) => (tag ? oneTag(tag) : everyTag());

const everyTag = async () => [
  heading({title: 'Tags', note: 'A tag is a key in a file’s metadata.'}),
  await table(await allTags(), {
    columns: [],
    row: tag => [
      nameCell('tag', visible(tag), link('tags', {tag})),
      [iconButton('edit', `Rename ${tag}`, () => rename(tag)), iconButton('trash', `Remove ${tag}`, () => remove(tag))],
    ],
    ifEmpty: empty('tag', 'No tags', 'Open a file to give it one.'),
  }),
];

const oneTag = async tag => [
  heading({title: visible(tag), trail: [['Tags', link('tags')]]}),
  await table(tagged(tag), {
    columns: entryColumns,
    row: entry => [entryName(entry, {located: true}), ...entryFacts(entry), entryActions(entry)],
    ifEmpty: empty('tag', 'Nothing has this tag', 'Files in the trash are left out.'),
  }),
];

const rename = tag => ask({
  title: `Rename ${visible(tag)}`, action: 'Rename',
  body: field('Name', {name: 'name', value: tag, required: true}),
  submit: ({name}, signal) => renameEverywhere(tag, name.trim(), signal).finally(refresh),
});

const remove = tag => ask({
  title: `Remove ${visible(tag)}?`, action: 'Remove', kind: 'danger',
  body: h('p', 'Every file loses this tag, and its value if it has one. The files stay.'),
  submit: (_, signal) => removeEverywhere(tag, signal).finally(refresh),
});
