"""What the HTML, PDF and Word outputs share: stylesheets, images and fonts."""
