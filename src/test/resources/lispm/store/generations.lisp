;;; -*- Mode: Lisp; Base: 10 -*-
;;; A store whose whole contents follow from the number of its last checkpoint, so that a mixture of two shows.

(defconst *stride* 50)

(defstruct (part :named :conc-name) stamp label next)

(defun stamp-at (number generation)
  "Each generation changes every *STRIDE*th part."
  (- generation (\ (- (+ generation *stride*) (\ number *stride*)) *stride*)))

(defun restamp (part stamp)
  (setf (part-stamp part) stamp (part-label part) (list (* stamp 0.5) (string (+ #/A (\ (abs stamp) 26))))))

(defun create (store count)
  (let ((parts (make-array count)))
    (dotimes (i count)
      (restamp (aset (make-part) parts i) (stamp-at i 0)))
    (dotimes (i count)
      (setf (part-next (aref parts i)) (aref parts (\ (1+ i) count))))
    (setf (store-root store 'parts) parts
          (store-root store 'tally) (make-array 64 ':type 'art-16b)
          (store-root store 'generation) 0)
    (checkpoint store)))

(defun verify (store)
  (let ((generation (store-root store 'generation))
        (parts (store-root store 'parts))
        (model (make-part)))
    (dotimes (i (array-length parts))
      (restamp model (stamp-at i generation))
      (let ((part (aref parts i)))
        (or (and (= (part-stamp part) (part-stamp model))
                 (equal (part-label part) (part-label model))
                 (eq (part-next part) (aref parts (\ (1+ i) (array-length parts))))
                 (= (aref (store-root store 'tally) (\ i 64)) generation))
            (ferror nil "Part ~D is not of generation ~D" i generation))))
    generation))

(defun advance (store)
  (let ((generation (incf (store-root store 'generation)))
        (parts (store-root store 'parts)))
    (loop for i from (\ generation *stride*) below (array-length parts) by *stride*
          do (restamp (aref parts i) generation))
    (fillarray (store-root store 'tally) (list generation))
    (checkpoint store)
    generation))

(defun announce (generation)
  (format t "~D~%" generation)
  (send standard-output ':force-output))

(defun run-until-killed (&rest options)
  "Prints the generation that it finds, and then each that it has finished."
  (let ((store (lexpr-funcall #'open-store "db" options)))
    (announce (verify store))
    (loop for generation = (advance store)
          do (announce generation)
          when (zerop (\ generation 8)) do (compact-store store))))
