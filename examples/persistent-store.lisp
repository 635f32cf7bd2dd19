;;; -*- Mode: Lisp; Base: 10 -*-
;;; A library's catalogue that outlives the program. It makes the file library.store, and deletes it at the end.

(defflavor book (title author (borrower nil)) () :settable-instance-variables :initable-instance-variables)

(defun lend (store number borrower)
  (send (aref (store-root store 'books) number) ':set-borrower borrower))

(defun show (store number)
  (let ((book (aref (store-root store 'books) number)))
    (format t "~A, by ~A: ~:[on the shelf~;lent to ~:*~A~]~%"
            (send book ':title) (car (send book ':author)) (send book ':borrower))))

;; Whatever a root reaches is stored by the next checkpoint.
(with-open-store (store "library.store")
  (let ((books (make-array 10000))
        (author (list "Anon")))
    (dotimes (i 10000)
      (aset (make-instance 'book ':title (format nil "Volume ~D" i) ':author author) books i))
    (setf (store-root store 'books) books)
    (checkpoint store)))

;; Objects come in as they are touched, and are changed like any others.
(with-open-store (store "library.store")
  (lend store 1234 'alyssa)
  (rplaca (send (aref (store-root store 'books) 0) ':author) "Ben Bitdiddle")
  (checkpoint store)
  (format t "Fetched ~D objects, and wrote ~D bytes.~%"
          (store-statistics store ':objects-fetched) (store-statistics store ':bytes-written))
  (lend store 9999 'louis))             ;No checkpoint follows this.

(with-open-store (store "library.store")
  (show store 1234)
  (show store 9999))

(deletef "library.store")
